// A population that is chosen, dropped or pasted.

import { readFileSync } from "node:fs";
import AxeBuilder from "@axe-core/playwright";
import { expect, solution, test } from "./support/fixtures.js";
import { button, download, expectAnswer, field, openHostPage } from "./support/hosting.js";
import { selectedText } from "./support/hosting.js";
import { SITE } from "./support/server.js";
import { chooseAndClose } from "./support/toolbar.js";

// With aliens=1, this is the reference case "two types".
const CLEAN = "quality,owners,home\n1,3,0.5\n4,2,0.5\n";

const scenario = (page) => page.locator("wifi-contracts").evaluate((element) => element.scenario);
const understood = (page) => page.locator(".import").getByRole("status");

function choose(page, contents, name = "owners.csv") {
  const file = { name, mimeType: "text/csv", buffer: Buffer.from(contents) };
  return page.locator("input[type=file]").setInputFiles(file);
}

test.beforeEach(async ({ page }) => {
  await page.goto("./?aliens=1");
  await solution(page);
});

test("a chosen file is solved and described, and goes to no server", async ({ page }) => {
  const requests = [];
  page.on("request", (request) => requests.push(request.url()));
  await page.getByText("Your own data").click();
  const [chooser] = await Promise.all([
    page.waitForEvent("filechooser"),
    page.getByText("Choose a CSV file").click(),
  ]);
  const buffer = Buffer.from("site,Theta,count\na,4,2\nb,1,3\n");
  await chooser.setFiles({ name: "owners.csv", mimeType: "text/csv", buffer });
  await expectAnswer(page, "two types");
  await expect(understood(page)).toContainText("Read 2 rows: 5 owners of 2 types in 1 class");
  await expect(understood(page)).toContainText('Ignored: "site"');
  await expect(page).toHaveURL(/\?v=1&aliens=1#quality=1,4&counts=3,2$/);
  // The browser asks for the icon again when the address changes.
  expect(requests.filter((url) => !url.endsWith("/icon.svg"))).toEqual([]);
  const tags = ["wcag2a", "wcag2aa", "wcag21a", "wcag21aa", "wcag22aa"];
  const audit = await new AxeBuilder({ page }).withTags(tags).analyze();
  expect(audit.violations).toEqual([]);

  await page.reload();
  await expectAnswer(page, "two types");
});

test("nothing from a file reaches the server after the sliders move", async ({ page }) => {
  await choose(page, "quality,owners,home\n1.375,301,0.43\n4.625,211,0.43\n");
  await expect(understood(page)).toContainText("512 owners");
  await expect(page.locator(".import")).toContainText("sent to no server");
  await expect(page.locator(".import")).not.toContainText("can read");
  const requests = [];
  page.on("request", (request) => requests.push(new URL(request.url()).search));
  for (const [key, value] of Object.entries({ peak: "0.9", types: "7", focus: "3" })) {
    await field(page, key).fill(value);
    await expect(page).toHaveURL(new RegExp(`${key}=${value}`));
    await page.reload();
    expect((await solution(page)).owners).toBe(512);
  }
  expect(requests.join()).toContain("peak=0.9");
  expect(requests.filter((query) => !query.startsWith("?build=")).join()).not.toMatch(
    /1\.375|4\.625|512|0\.43/,
  );
});

test("inside another page, the reader is told before a file is read", async ({
  page,
  serve,
  baseURL,
}) => {
  const hosts = [
    [`<iframe width="1200" height="850" src="${baseURL}?aliens=1"></iframe>`, "iframe"],
    ['<script src="wifi-contracts.js"></script><wifi-contracts scenario="aliens=1">', null],
  ];
  for (const [body, frame] of hosts) {
    await openHostPage(page, serve, body, { folder: SITE });
    const explorer = frame ? page.frameLocator(frame) : page;
    await solution(explorer);
    await explorer.locator(".app").evaluate((app, text) => {
      const dataTransfer = new DataTransfer();
      dataTransfer.items.add(new File([text], "owners.csv"));
      app.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true }));
    }, CLEAN);
    await expect(explorer.getByText("that page can read what you import")).toBeVisible();
    await expect(explorer.getByRole("alert")).toContainText("owners.csv has not been read");
    expect((await solution(explorer)).owners).toBe(200);
    await button(explorer, "Import it").click();
    await expectAnswer(explorer, "two types");
  }
});

test("a survey is previewed, and pickers lead to its contract", async ({ page }) => {
  await choose(page, readFileSync("tests/inputs/speeds.csv"), "speeds.csv");
  await expect(page.getByRole("cell", { name: "58.25" })).toBeVisible();
  await page.getByLabel("Quality column").selectOption({ label: "Down (Mbit/s)" });
  await expect(page.getByRole("alert")).toContainText("3 of 8 rows are at fault");
  await expect(page.getByRole("alert")).not.toContainText("--");
  await button(page, "Skip those rows").click();
  await expect(understood(page)).toContainText("5 owners of 4 types");
  await expect(understood(page)).toContainText("a missing value on lines 2, 8; a zero on line 4");
  await expect(understood(page)).toContainText("put every Bill on one item");
  const tags = ["wcag2a", "wcag2aa", "wcag21a", "wcag21aa", "wcag22aa"];
  expect((await new AxeBuilder({ page }).withTags(tags).analyze()).violations).toEqual([]);

  await button(page, "Rescale to 1..20").click();
  await page.getByLabel("Value that means missing").fill("0");
  await page.keyboard.press("Enter");
  await expect(understood(page)).toContainText("from 12.75 to 411 were rescaled");
  await expect(understood(page)).not.toContainText("one item");
  await expect.poll(async () => (await solution(page)).types.at(-1).quality).toBe(20);
});

test("signal strengths take one click, and the next file starts afresh", async ({ page }) => {
  await choose(page, readFileSync("tests/inputs/signal.csv"));
  await button(page, "Use level_dbm as quality. Rescale to 1..20").click();
  const qualities = async () => (await solution(page)).types.map((row) => row.quality);
  await expect.poll(qualities).toEqual([1, 8, expect.closeTo(13.667, 3), 20]);
  await choose(page, CLEAN);
  await expectAnswer(page, "two types");
});

for (const name of ["greek-1253.csv", "japanese-sjis.csv"]) {
  test(`the browser finds the code page of ${name}`, async ({ page }) => {
    await choose(page, readFileSync(`tests/inputs/${name}`));
    await expect(understood(page)).toContainText("7 owners of 2 types");
  });
}

const greek = "\uFEFFθ\tcount\r\n1\t3\r\n4\t2\r\n";
const encodings = {
  "UTF-16 little-endian": Buffer.from(greek, "utf16le"),
  "UTF-16 big-endian": Buffer.from(greek, "utf16le").swap16(),
  "a Windows code page": Buffer.from(
    "Café;quality;owners;home\rÆ;1,0;3;50\xA0%\r;4;2;0,5",
    "latin1",
  ),
};
for (const [encoding, bytes] of Object.entries(encodings)) {
  test(`the browser decodes ${encoding}`, async ({ page }) => {
    await choose(page, bytes);
    await expectAnswer(page, "two types");
  });
}

test("a file can be dropped anywhere, and Undo takes it back", async ({ page }) => {
  const before = await scenario(page);
  const dataTransfer = await page.evaluateHandle((text) => {
    const dragged = new DataTransfer();
    dragged.items.add(new File([text], "owners.csv"));
    return dragged;
  }, CLEAN);
  await page.locator("canvas").last().dispatchEvent("drop", { dataTransfer });
  await expectAnswer(page, "two types");
  await expect(understood(page)).toBeVisible();
  await button(page, "Undo").click();
  await expect.poll(() => scenario(page)).toBe(before);
  await expect(understood(page)).toBeEmpty();
  await chooseAndClose(page, "Redo");
  await expect(understood(page)).toContainText("2 types");
  await page.getByLabel("Scenario").selectOption("case1");
  await expect(page.getByRole("alert")).toContainText("no longer that of your file");
});

test("cells pasted from a spreadsheet are read, and can be corrected", async ({
  page,
  context,
}) => {
  await context.grantPermissions(["clipboard-read", "clipboard-write"]);
  await page.evaluate(() => navigator.clipboard.writeText("quality\towners\n1\t3\n4\ttwo\n"));
  await page.getByText("Your own data").click();
  const box = page.getByRole("textbox", { name: "paste a table" });
  await box.press("ControlOrMeta+v");
  await expect(page.getByRole("alert")).toContainText('line 3, column "owners": "two"');
  await box.fill((await box.inputValue()).replace("two", "2"));
  await button(page, "Use this table").click();
  await expectAnswer(page, "two types");
  await expect(page.getByRole("alert")).toHaveCount(0);
});

test("a failed import says why, and leaves the scenario as it was", async ({ page }) => {
  await choose(page, CLEAN);
  await expectAnswer(page, "two types");
  const before = await scenario(page);
  for (const [contents, cause] of [
    [`${CLEAN}Total,5,\n`, /line 4, column 1.*totals row/],
    ["<img src=x>,speed\n1,2\n", 'no quality column among "<img src=x>"'],
    ["PK\x03\x04", "save it as CSV"],
    ["", "empty"],
  ]) {
    await choose(page, contents, "wrong.csv");
    await expect(page.getByRole("alert")).toContainText(cause);
    await expect(page.getByRole("alert")).toContainText("wrong.csv");
    expect(await scenario(page)).toBe(before);
  }
  await expectAnswer(page, "two types");
});

test("measured values are grouped, and can be grouped again", async ({ page }) => {
  const rows = Array.from({ length: 5000 }, (_, row) => `${row + 1},${(row * 37) % 101}%`);
  await choose(page, `quality,home\n${rows.join("\n")}`);
  await expect(understood(page)).toContainText("101 different times at home were grouped");
  await page.getByRole("textbox", { name: "Group into classes" }).fill("2");
  await page.getByRole("textbox", { name: "Group into types" }).fill("10");
  await page.keyboard.press("Enter");
  await expect(understood(page)).toContainText("5,000 owners of 10 types in 2 classes");
  await expect.poll(async () => (await solution(page)).types.length).toBe(20);
  await expect(field(page, "types")).toHaveValue("10");
});

test("the saved population gives the same answer when it is imported", async ({
  page,
}, testInfo) => {
  await page.goto("./?preset=mobility");
  await page.getByText("Your own data").click();
  const path = await download(page, button(page, "Save this population as CSV"), testInfo);
  await page.goto("./?aliens=2400&pmax=10");
  await solution(page);
  await choose(page, readFileSync(path));
  await expectAnswer(page, "mobility at 0.7");
});

test("where downloads are blocked, the population is shown selected", async ({
  page,
  serve,
  baseURL,
}) => {
  const src = `${baseURL}standalone.html?quality=1,4&counts=3,2`;
  const frame = `<iframe sandbox="allow-scripts" width="1200" height="850" src="${src}"></iframe>`;
  await openHostPage(page, serve, frame);
  const explorer = page.frameLocator("iframe");
  await explorer.getByText("Your own data").click();
  await button(explorer, "Save this population as CSV").click();
  expect(await selectedText(explorer)).toBe(CLEAN);
});
