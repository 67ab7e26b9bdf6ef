// `only` and `remember`.

import AxeBuilder from "@axe-core/playwright";
import { card, open, settled, slider } from "./support/explorer.js";
import { expect, test } from "./support/fixtures.js";
import { CORS, button, expectAnswer, expectWorking } from "./support/hosting.js";
import { field, openHostPage } from "./support/hosting.js";
import { choose } from "./support/toolbar.js";

const WIDGET = "preset=case2&only=aliens,pmax,price,fee";
const namesOf = (parts) => parts.map((part) => part.name ?? part.dataset.name);

test("a widget has its controls, its charts, the answer and the verdict, and nothing else", async ({
  page,
}) => {
  await page.setViewportSize({ width: 690, height: 700 });
  await open(page, WIDGET);
  expect(await page.getByRole("slider").evaluateAll(namesOf)).toEqual(["aliens", "pmax"]);
  expect(await page.locator("figure").evaluateAll(namesOf)).toEqual(["price", "fee"]);
  await expect(page.locator(".sentence")).toContainText("Bill");
  await expect(page.locator(".stats .passed")).toBeVisible();
  await expect(page.locator(".app").locator(".toolbar, .premise, [role=tab], h1")).toHaveCount(0);
  await expect(page.locator("[slot=loading]")).toBeHidden();
  expect((await page.locator("wifi-contracts").boundingBox()).height).toBeLessThan(600);

  await expectWorking(page);
  await button(page, "Reset").click();
  await expectAnswer(page, "case2 with 10 aliens");
});

for (const colorScheme of ["light", "dark"]) {
  test(`a widget meets WCAG 2.2 AA in ${colorScheme}, and fits a phone`, async ({ page }) => {
    await page.emulateMedia({ colorScheme, reducedMotion: "reduce" });
    await page.setViewportSize({ width: 320, height: 640 });
    await open(page, WIDGET);
    await expectWorking(page);
    const tags = ["wcag2a", "wcag2aa", "wcag21a", "wcag21aa", "wcag22aa"];
    expect((await new AxeBuilder({ page }).withTags(tags).analyze()).violations).toEqual([]);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(320);
  });
}

test("the builder's ready widget remembers, and fits its frame", async ({ page, serve }) => {
  await open(page, "preset=case2");
  await choose(page, "Embed");
  await expect(page.getByRole("checkbox", { name: /^Remember/ })).toBeChecked();
  await page.locator("[name=lesson-shape]").selectOption("Widget: prices and fees");
  await expect(page.getByLabel("Code to paste")).toHaveValue(/only=/);
  await openHostPage(page, serve, await page.getByLabel("Code to paste").inputValue());

  const frame = page.frameLocator("iframe");
  await expectWorking(frame);
  await expect(card(frame, "fee")).toBeInViewport({ ratio: 1 });
  await page.reload();
  await expectAnswer(frame, "case2 with 200 aliens");
});

test("each element remembers its own changes, in that tab, until Reset", async ({
  page,
  context,
  serve,
}) => {
  const script = `<script src="${await serve({ headers: CORS })}wifi-contracts.js"></script>`;
  const lessons = ["&remember=1", "&remember=1", ""].map(
    (more) => `<section><wifi-contracts scenario="${WIDGET}${more}"></wifi-contracts></section>`,
  );
  await openHostPage(page, serve, script + lessons.join(""));
  const aliens = (tab, index) => field(tab.locator("section").nth(index), "aliens");
  async function expectAliens(tab, values) {
    for (const [index, value] of values.entries())
      await expect(aliens(tab, index)).toHaveValue(value);
  }
  for (const index of [1, 2]) await aliens(page, index).fill("200");
  await page.reload();
  await expectAliens(page, ["10", "200", "10"]);

  const other = await context.newPage();
  await other.goto(page.url());
  await expectAliens(other, ["10", "10", "10"]);

  await button(page, "Reset").click();
  await page.reload();
  await expectAliens(page, ["10", "10", "10"]);
});

test("where storage is forbidden, a lesson that would remember still works", async ({
  page,
  serve,
  baseURL,
}) => {
  const src = `${baseURL}standalone.html?${WIDGET}&remember=1`;
  await openHostPage(
    page,
    serve,
    `<iframe sandbox="allow-scripts" width=800 height=600 src="${src}"></iframe>`,
  );
  const frame = page.frameLocator("iframe");
  await expectWorking(frame);
  await settled(frame);
  await expect(slider(frame, "aliens")).toBeEnabled();
  await expect(frame.getByText("a reload will lose them")).toBeVisible();
});
