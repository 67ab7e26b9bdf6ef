// The main job in WebKitGTK, which has no headless mode and so runs under Xvfb.

import { spawn } from "node:child_process";
import { once } from "node:events";
import { Builder } from "selenium-webdriver";
import { DriverService } from "selenium-webdriver/remote/index.js";
import { findFreePort } from "selenium-webdriver/net/portprober.js";
import { checkMainJob } from "./main-job.js";

/** Starts a screen on a free display, and gives its name. */
async function startScreen(onEnd) {
  const options = ["-displayfd", "1", "-screen", "0", "1280x1024x24", "-nolisten", "tcp"];
  const xvfb = spawn("Xvfb", options, { stdio: ["ignore", "pipe", "ignore"] });
  onEnd(() => xvfb.kill());
  await once(xvfb, "spawn");
  for await (const number of xvfb.stdout) return `:${String(number).trim()}`;
  throw new Error("Xvfb ended before it was ready.");
}

checkMainJob("WebKit", async (onEnd) => {
  const port = await findFreePort("127.0.0.1");
  const service = new DriverService("WebKitWebDriver", {
    port,
    hostname: "127.0.0.1",
    args: [`--port=${port}`],
    // On a Wayland desktop, GTK would otherwise open its window there.
    env: { ...process.env, DISPLAY: await startScreen(onEnd), GDK_BACKEND: "x11" },
  });
  onEnd(() => service.kill());
  const driver = await new Builder()
    .disableEnvironmentOverrides()
    .usingServer(await service.start())
    .withCapabilities({ browserName: "MiniBrowser" })
    .build();
  onEnd(() => driver.quit());
  await driver.manage().window().setRect({ width: 1280, height: 1000 });
  return {
    version: (await driver.getCapabilities()).getBrowserVersion(),
    open: (url) => driver.get(url),
    evaluate: (script, ...args) => driver.executeScript(script, ...args),
    click: (x, y) => driver.actions().move({ x, y, duration: 0 }).click().perform(),
    type: (text) => driver.actions().sendKeys(text).perform(),
    screenshot: async () => Buffer.from(await driver.takeScreenshot(), "base64"),
  };
});
