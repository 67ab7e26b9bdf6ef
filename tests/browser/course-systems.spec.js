// What Moodle, Canvas, self-contained documents and Excel do to us, simulated.

import { readFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { open, saveButton, saved, settled } from "./support/explorer.js";
import { expect, test } from "./support/fixtures.js";
import { button, download, expectAnswer, expectWorking } from "./support/hosting.js";
import { html, openHostPage, selectedText, snippet } from "./support/hosting.js";
import { SITE } from "./support/server.js";
import { choose, inMenu } from "./support/toolbar.js";

const CASE2 = '<wifi-contracts scenario="preset=case2"></wifi-contracts>';
const built = (name) => readFileSync(`${SITE}/${name}`);
const dataUrl = (name) => `data:application/javascript;base64,${built(name).toString("base64")}`;

for (const query of ["?embed=1", "?forcedownload=0"]) {
  test(`Moodle's ${query} passes in silence, and stays in the address`, async ({ page, serve }) => {
    await open(page, "preset=case2");
    const files = { "week3.html": await saved(page, await inMenu(page, "Download this lesson")) };
    await page.goto(`${await serve({ folder: null, files })}week3.html${query}`);
    await expectWorking(page);
    await expect(page).toHaveURL(new RegExp(`\\${query}#.*aliens=200`));
    await page.reload();
    await expectAnswer(page, "case2 with 200 aliens");
    await expect(page.locator(".notices")).toBeEmpty();
  });
}

test("a preview that forbids scripts says what to use instead", async ({
  page,
  serve,
  baseURL,
}) => {
  await openHostPage(page, serve, `<iframe sandbox src="${baseURL}standalone.html"></iframe>`);
  await expect(page.frameLocator("iframe").locator("wifi-contracts")).toContainText(
    /Canvas.*Download the file.*iframe code/s,
  );
});

test.describe("in a self-contained document", () => {
  const TAGS = {
    "as a data: address": (name) => `<script src="${dataUrl(name)}"></script>`,
    "as the tag's text": (name) => `<script>${built(name)}</script>`,
  };
  for (const [how, tag] of Object.entries(TAGS)) {
    test(`the one-file script works ${how}, and saves a lesson`, async ({
      page,
      serve,
    }, testInfo) => {
      const requests = [];
      page.on("request", (request) => requests.push(request.url()));
      await openHostPage(page, serve, tag("wifi-contracts.inline.js") + CASE2);
      await expectWorking(page);
      expect(page.workers()).toHaveLength(1);
      expect(requests.filter((url) => url.startsWith("http"))).toHaveLength(1);

      const lesson = await download(page, await inMenu(page, "Download this lesson"), testInfo);
      await page.goto(pathToFileURL(lesson).href);
      await expectAnswer(page, "case2 with 200 aliens");
    });

    test(`the plain script, ${how}, names the one-file script`, async ({ page, serve }) => {
      await openHostPage(page, serve, tag("wifi-contracts.js") + CASE2);
      await expect(page.getByRole("alert")).toContainText("wifi-contracts.inline.js");
    });
  }

  test("the manual's recipe works from one file, and shares no dead link", async ({
    page,
    serve,
  }) => {
    const name = "wifi-contracts.inline.js";
    const files = { "index.html": html(snippet("inline")), [`explorer/${name}`]: built(name) };
    await page.goto(await serve({ folder: null, files }));
    await expectWorking(page);
    test.skip(Boolean(process.env.DEMO_URL), "this build has a page to point to");
    await choose(page, "Share");
    await expect(page.getByRole("dialog")).toContainText("no page of Wi-Fi Contracts");
  });
});

test.describe("far down a frame that is as tall as its content", () => {
  async function saveLastTable(page, frameAttributes) {
    await page.setViewportSize({ width: 1000, height: 500 });
    await page.setContent(`${snippet("height")}<iframe width="950" ${frameAttributes}></iframe>`);
    const frame = page.frameLocator("iframe");
    await settled(frame);
    await expect(page.locator("iframe")).toHaveAttribute("height", /\d{4}/);
    const last = await frame.locator("figure").last().getAttribute("data-name");
    const control = await saveButton(frame, last, "CSV");
    await control.hover();
    const scrolled = await page.evaluate(() => scrollY);
    expect(scrolled).toBeGreaterThan(600);
    await control.click({ delay: 50 });
    return { frame, scrolled };
  }
  const SANDBOX = 'sandbox="allow-scripts allow-same-origin"';

  test("a blocked download is shown where the reader is", async ({ page, baseURL }) => {
    await page.goto(`${baseURL}licences.html`);
    const { frame, scrolled } = await saveLastTable(page, `${SANDBOX} src="./"`);
    await expect(frame.getByRole("dialog")).toBeInViewport({ ratio: 1 });
    expect(await page.evaluate(() => scrollY)).toBe(scrolled);
  });

  test("from another site, which cannot tell, it asks", async ({ page, serve, baseURL }) => {
    await openHostPage(page, serve, "");
    const { frame } = await saveLastTable(page, `${SANDBOX} src="${baseURL}"`);
    await expect(frame.locator(".afterword")).toBeInViewport({ ratio: 1 });
    await button(frame, "It did not arrive").click();
    await expect(frame.getByRole("dialog")).toBeInViewport({ ratio: 1 });
    expect(await selectedText(frame)).toContain(",");
  });
});

for (const view of ["contract", "why", "sweep", "play", "launch", "algorithm"]) {
  test(`each CSV of ${view} is marked as UTF-8, and keeps words out of its figures`, async ({
    page,
  }) => {
    await open(page, `preset=mobility&view=${view}`);
    const names = await page
      .locator("figure")
      .evaluateAll((all) => all.map((one) => one.dataset.name));
    expect(names.length).toBeGreaterThan(2);
    for (const name of names) {
      const csv = await saved(page, await saveButton(page, name, "CSV"));
      expect([...csv.subarray(0, 3)], name).toEqual([0xef, 0xbb, 0xbf]);
      const lines = new TextDecoder().decode(csv).split("\n");
      const [, ...rows] = lines.filter((line) => line && !line.startsWith("# "));
      const cells = rows.map((row) =>
        [...`${row},`.matchAll(/("[^"]*"|[^,]*),/g)].map((cell) => cell[1]),
      );
      for (const column of cells[0]?.keys() ?? []) {
        const filled = cells.map((row) => row[column]).filter(Boolean);
        const words = filled.filter((cell) => Number.isNaN(Number(cell)));
        const hasFigures = filled.some((cell) => /^-?\d+\.\d+$/.test(cell));
        expect(hasFigures ? words : [], `${name}, column ${column + 1}`).toEqual([]);
      }
    }
  });
}
