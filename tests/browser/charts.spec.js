// What every chart offers: values, a table, exports, sharpness, themes and pins.

import {
  button,
  card,
  dataOf,
  expectClose,
  open,
  pixelsOf,
  reference,
  saved,
  settled,
  slider,
  solutionOf,
  spot,
} from "./support/explorer.js";
import { expect, test } from "./support/fixtures.js";
import { chooseAndClose, inMenu } from "./support/toolbar.js";

const BILL = { light: [0x0b, 0x66, 0xb8], dark: [0x62, 0xb0, 0xf5] };
const canvasOf = (page, name) => card(page, name).locator("canvas");

test("values show on hover and on keyboard focus", async ({ page }) => {
  await open(page, "preset=case1");
  const [canvas, readout] = [canvasOf(page, "fee"), card(page, "fee").locator(".readout")];
  await page.mouse.move(...(await spot(canvas, 0.99, 0.5)));
  await expect(readout).toHaveText(/20Bills0\.226$/);
  await page.mouse.move(0, 0);
  await expect(readout).toBeEmpty();

  await canvas.focus();
  await expect(readout).toHaveText(/1Bills−1\.047$/);
  await canvas.press("ArrowRight");
  await expect(readout).toHaveText(/2Bills−0\.924$/);
  await expect(readout).toHaveAttribute("aria-live", "polite");
  await canvas.press("Escape");
  await expect(readout).toBeEmpty();
});

test.describe("on a phone", () => {
  test.use({ viewport: { width: 320, height: 568 }, hasTouch: true, deviceScaleFactor: 3 });

  test("values show on touch, on a canvas with a pixel for each of the screen's", async ({
    page,
  }) => {
    await open(page, "preset=case1");
    await page.touchscreen.tap(...(await spot(canvasOf(page, "fee"), 0.98, 0.5)));
    await expect(card(page, "fee").locator(".readout")).toHaveText(/20Bills0\.226$/);
    const ratio = () =>
      canvasOf(page, "fee").evaluate(
        (canvas) => canvas.width / canvas.getBoundingClientRect().width,
      );
    expect(await ratio()).toBeCloseTo(3, 1);
    await page.setViewportSize({ width: 560, height: 320 });
    await expect.poll(ratio).toBeCloseTo(3, 1);
  });

  test("a chart stays in sight while any slider moves", async ({ page }) => {
    await open(page, "preset=mobility");
    for (const name of ["owners", "home.2", "pmax"]) {
      await slider(page, name).press("ArrowRight");
      await expect(slider(page, name)).toBeInViewport();
      await expect(page.locator(".peek canvas")).toBeInViewport({ ratio: 1 });
    }
  });
});

test("a chart has a table, and saves as SVG and PNG", async ({ page }) => {
  await open(page, "preset=case1");
  await expect(card(page, "fee").getByRole("button")).toHaveCount(1);
  await button(page, "Table and downloads of Fee by type").click();
  await expect(card(page, "fee").getByRole("row")).toHaveCount(21);
  await expect(card(page, "fee").getByRole("row").nth(1)).toHaveText("1−1.047");

  const svg = (await saved(page, button(page, "Save Fee by type as SVG"))).toString();
  const texts = await page.evaluate((svg) => {
    const picture = new DOMParser().parseFromString(svg, "image/svg+xml");
    return [...picture.querySelectorAll("text")].map((text) => text.textContent.trim());
  }, svg);
  expect(texts).toEqual(expect.arrayContaining(["Fee by type", "Fee (δ)", "20"]));

  const png = await saved(page, button(page, "Save Fee by type as PNG"));
  expect([png.toString("latin1", 1, 4), png.readUInt32BE(16)]).toEqual(["PNG", 1440]);
});

test("the solution saves as JSON and as CSV", async ({ page }) => {
  await open(page, "preset=mobility");
  const save = async (name) => (await saved(page, await inMenu(page, name))).toString();
  expect(JSON.parse(await save("The solution as JSON"))).toEqual(
    JSON.parse(JSON.stringify(await solutionOf(page))),
  );
  const lines = (await save("Every type as CSV")).trimEnd().split("\n");
  expect([lines.length, lines[1]]).toEqual([41, "1,1,1,0.7,100,linus,10,0,0"]);
});

test("charts follow the reader's theme, the theme key, and the printer", async ({ page }) => {
  const drawnIn = (theme) =>
    expect.poll(() => pixelsOf(canvasOf(page, "price"), BILL[theme])).toBeGreaterThan(100);
  await open(page);
  await drawnIn("light");
  await page.emulateMedia({ colorScheme: "dark" });
  await drawnIn("dark");
  await page.evaluate(() => dispatchEvent(new Event("beforeprint")));
  await drawnIn("light");
  await page.evaluate(() => dispatchEvent(new Event("afterprint")));
  await drawnIn("dark");
  await chooseAndClose(page, "Light theme");
  await drawnIn("light");
  await page.reload();
  await drawnIn("light");
  await expect(page).not.toHaveURL(/theme/);

  await page.emulateMedia({ media: "print" });
  await expect(slider(page, "aliens")).toBeHidden();
  await expect(page.getByText("200 owners, 60 Aliens")).toBeVisible();
});

test("a pinned scenario stays behind, with the differences in words", async ({ page }) => {
  await open(page, "preset=case2&aliens=200");
  await chooseAndClose(page, "Pin to compare");
  await slider(page, "peak").fill("0.9");
  const note = page.getByRole("status").filter({ hasText: "Peak 0.5 → 0.9" });
  await expect(note).toContainText(/\+141\.23 \D*score.*\+84\.70 in cash/);
  const rows = await dataOf(page, "fee");
  for (const bill of reference("case2 with 200 aliens").bills)
    expectClose(rows[bill.type - 1]["Pinned: Bills"], bill.fee);

  for (const name of ["Sweep", "Why it works", "Your turn", "Algorithm"]) {
    await page.getByRole("tab", { name }).click();
    await settled(page);
    await expect(page.locator(".legend").first()).toContainText("Pinned");
  }
  await chooseAndClose(page, "Unpin");
  await expect(page.locator(".sheet")).not.toContainText("Pinned");
});

test("Cases I, II and III can be seen together", async ({ page }) => {
  await open(page);
  await page.getByLabel("Scenario").selectOption("Cases I, II and III together");
  const [lowest] = await dataOf(page, "fee");
  for (const [index, column] of ["Case I", "Case II", "Case III"].entries()) {
    expectClose(lowest[column], reference(`case${index + 1} with 10 aliens`).bills[0].fee);
  }
  await expect(page.getByText("this project's own")).toBeVisible();
});

test("a footnote that comes or goes leaves the charts as they are", async ({ page }) => {
  await open(page, "preset=case2");
  await card(page, "price")
    .getByRole("button", { name: /^Table/ })
    .click();
  await expect(page.getByText("only in a figure")).toBeVisible();
  await slider(page, "peak").fill("0.51");
  await expect(page.getByText("only in a figure")).toBeHidden();
  await expect(card(page, "price").getByRole("table")).toBeVisible();
});
