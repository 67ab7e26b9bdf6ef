// The main job in Firefox, which Puppeteer drives over WebDriver BiDi.

import puppeteer from "puppeteer-core";
import { executablePath } from "./find-firefox.js";
import { checkMainJob } from "./main-job.js";

checkMainJob("Firefox", async (onEnd) => {
  const browser = await puppeteer.launch({ browser: "firefox", executablePath });
  onEnd(() => browser.close());
  const page = await browser.newPage();
  await page.setViewport({ width: 1280, height: 900 });
  return {
    version: await browser.version(),
    open: (url) => page.goto(url),
    evaluate: (script, ...args) => page.evaluate(script, ...args),
    click: (x, y) => page.mouse.click(x, y),
    type: (text) => page.keyboard.type(text),
    screenshot: async () => Buffer.from(await page.screenshot()),
  };
});
