// The short check that every engine must pass. The full tests, in Chromium, are in tests/browser/.

import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { after, afterEach, before, describe, test } from "node:test";
import { pathToFileURL } from "node:url";
import { answerOf, html, reference } from "../browser/support/hosting.js";
import { SITE, startServer } from "../browser/support/server.js";
import { click, expect, expectAnswer, inkOf, read } from "./explorer.js";

/**
 * @typedef {object} Browser
 * @property {string} version
 * @property {(url: string) => Promise<unknown>} open
 * @property {(script: Function, ...args: unknown[]) => Promise<any>} evaluate
 * @property {(x: number, y: number) => Promise<void>} click
 * @property {(text: string) => Promise<void>} type
 * @property {() => Promise<Buffer>} screenshot
 */

const SCREENSHOTS = "target/engines";
const ALIENS = "input[type=text][name=aliens]";

const hostPage = (attributes) =>
  html(`<script src="wifi-contracts.js"></script><wifi-contracts ${attributes}></wifi-contracts>`);

const files = {
  "element.html": hostPage('scenario="preset=case2" style="height: 600px; color-scheme: dark"'),
  "widget.html": hostPage('scenario="preset=case2&amp;only=aliens,pmax,price,fee"'),
};

/** An explorer that was opened on `preset=case2` solves it, draws it, and follows the keyboard. */
async function expectWorking(browser) {
  await expectAnswer(browser, "case2 with 10 aliens");
  for (const name of ["price", "fee"]) {
    await expect.poll(() => inkOf(browser, name)).toBeGreaterThan(100);
  }
  const ink = await inkOf(browser, "fee");
  await click(browser, ALIENS, 0.5);
  await browser.evaluate(() => document.activeElement.shadowRoot.activeElement.select());
  await browser.type("200");
  await expectAnswer(browser, "case2 with 200 aliens");
  await expect.poll(() => inkOf(browser, "fee")).not.toBe(ink);
}

const heightOf = (browser) =>
  browser.evaluate(() => document.querySelector("wifi-contracts").offsetHeight);

/**
 * @param {string} engine
 * @param {(onEnd: (stop: () => unknown) => void) => Promise<Browser>} launch
 */
export function checkMainJob(engine, launch) {
  describe(engine, { timeout: 600_000 }, () => {
    const stops = [];
    let browser, site;

    before(async () => {
      const server = await startServer({ files });
      stops.push(server.close);
      site = server.url;
      browser = await launch((stop) => stops.push(stop));
      console.log(`${engine}: ${browser.version}`);
    });

    // No assertion sees a layout that is merely ugly.
    afterEach(async ({ name }) => {
      mkdirSync(SCREENSHOTS, { recursive: true });
      const stem = `${engine} ${name}`.toLowerCase().replace(/\W+/g, "-");
      writeFileSync(join(SCREENSHOTS, `${stem}.png`), await browser.screenshot());
    });

    after(async () => {
      // A browser that has crashed cannot be closed, and the rest must still stop.
      for (const stop of stops.reverse()) await Promise.resolve().then(stop).catch(console.error);
    });

    test("the page solves, draws and follows a field", async () => {
      await browser.open(`${site}?preset=case2`);
      await expectWorking(browser);
      const { cash } = reference("case2 with 200 aliens").profit;
      expect(await read(browser, ".stats .cash b", "textContent")).toEqual([cash.toFixed(2)]);
      await expect.poll(() => browser.evaluate(() => location.search)).toBe("?v=1&aliens=200");
    });

    test("a slider and a chart follow the mouse", async () => {
      await browser.open(`${site}?preset=case2`);
      await expectAnswer(browser, "case2 with 10 aliens");
      await click(browser, "input[type=range][name=aliens]", 0.8);
      const critical = () => document.querySelector("wifi-contracts").solution.critical[0];
      await expect.poll(() => browser.evaluate(critical)).toBeGreaterThan(1);
      await click(browser, "figure[data-name=fee] canvas", 0.98);
      await expect
        .poll(() => read(browser, "figure[data-name=fee] .readout > b", "textContent"))
        .toEqual([expect.stringMatching(/\b20$/)]);
    });

    test("the element keeps to its height and its host's theme", async () => {
      await browser.open(`${site}element.html`);
      await expectWorking(browser);
      expect(await read(browser, ".app", "className")).toEqual([expect.stringContaining("dark")]);
      expect(await heightOf(browser)).toBe(600);
      expect(
        await browser.evaluate(() => document.documentElement.scrollHeight - innerHeight),
      ).toBe(0);
    });

    test("a widget is small", async () => {
      await browser.open(`${site}widget.html`);
      await expectWorking(browser);
      expect(await read(browser, "input[type=range]", "name")).toEqual(["aliens", "pmax"]);
      expect(await heightOf(browser)).toBeLessThan(600);
    });

    test("the tour explains after a guess, and goes on", async () => {
      await browser.open(`${site}?view=tour&step=3`);
      await expect.poll(() => read(browser, ".question button", "type")).toHaveLength(2);
      await click(browser, ".question button", 0.5);
      await expect.poll(() => read(browser, ".reasons p", "tagName")).not.toHaveLength(0);
      await click(browser, ".tour nav button:last-child", 0.5);
      await expect
        .poll(() => read(browser, ".score", "textContent"))
        .toEqual([expect.stringContaining("619.49")]);
      await expect.poll(() => inkOf(browser, "indifference")).toBeGreaterThan(100);
    });

    test("a script solves", async () => {
      await browser.open(`${site}widget.html`);
      const solution = await browser.evaluate(() => WifiContracts.solve("preset=case1"));
      expect(solution).toMatchObject(answerOf("case1 with 10 aliens"));
    });

    test("a lesson file runs from disk", async () => {
      await browser.open(`${pathToFileURL(join(SITE, "standalone.html"))}?preset=case2`);
      await expectWorking(browser);
    });
  });
}
