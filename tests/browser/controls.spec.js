// The market's controls, against the reference cases.

import {
  button,
  card,
  drag,
  expectReference,
  field,
  open,
  scenarioOf,
  settled,
  slideTo,
  slider,
  solutionOf,
  spot,
  stat,
} from "./support/explorer.js";
import { expect, test } from "./support/fixtures.js";
import { chooseAndClose } from "./support/toolbar.js";

test("sliders reach the reference cases of one class, and the address restores them", async ({
  page,
}) => {
  await open(page);
  await expect(page.locator(".sentence")).toHaveText(
    "Types 7–20 (155 of 200 owners) become Bills; the rest stay Linus.",
  );
  await slider(page, "pmax").fill("5");
  await slideTo(page, "aliens", 200);
  await expectReference(page, "case2 with 200 aliens");
  await slider(page, "peak").fill("0.9");
  await expectReference(page, "case3 with 200 aliens");

  await expect(page).toHaveURL(/\?v=1&aliens=200&peak=0\.9$/);
  await page.reload();
  await expectReference(page, "case3 with 200 aliens");
  await expect(slider(page, "peak")).toHaveValue("0.9");
});

test("sliders reach the reference cases of two classes", async ({ page }) => {
  await open(page, "owners=4000&aliens=2400&pmax=10&focus=0");
  await button(page, "+ Add a class").click();
  await slider(page, "home.2").fill("0.8");
  for (const home of [0.5, 0.6, 0.65]) {
    await slideTo(page, "home.1", home);
    await expectReference(page, `mobility at ${home}`);
  }
  await slider(page, "mix.1").fill("3");
  const { types } = await solutionOf(page);
  expect(types.filter((row) => row.class === 1).reduce((sum, row) => sum + row.owners, 0)).toBe(
    3000,
  );

  await button(page, "Remove class 1").click();
  await expect(field(page, "home")).toHaveValue("0.8");
});

test("each class can have its own peak", async ({ page }) => {
  await open(page, "preset=mobility2");
  await button(page, "A peak for each").click();
  await slider(page, "peak.2").fill("0.9");
  expect(await scenarioOf(page)).toContain("peak=0.5,0.9");
});

test("a drag with the mouse redraws the charts, and is one step of undo", async ({ page }) => {
  await open(page, "preset=case2");
  const picture = () =>
    card(page, "price")
      .locator("canvas")
      .evaluate((canvas) => canvas.toDataURL());
  const before = await picture();
  const entries = await page.evaluate(() => history.length);
  await drag(
    page,
    await spot(slider(page, "peak"), 0.5, 0.5),
    await spot(slider(page, "peak"), 0.85, 0.5),
  );
  const peak = await field(page, "peak").inputValue();
  expect(Number(peak)).toBeGreaterThan(0.8);
  expect(await picture()).not.toBe(before);
  expect(await page.evaluate(() => history.length)).toBe(entries);

  await button(page, "Undo").click();
  await expectReference(page, "case2 with 10 aliens");
  await expect(button(page, "Undo")).toBeDisabled();
  await chooseAndClose(page, "Redo");
  await expect(field(page, "peak")).toHaveValue(peak);
  await button(page, "Reset").click();
  await expectReference(page, "case2 with 10 aliens");
  await slider(page, "peak").press("Control+z");
  await expect(field(page, "peak")).toHaveValue(peak);
});

test("a preset sets the market and keeps the view", async ({ page }) => {
  await open(page, "view=why");
  await page.getByLabel("Scenario").selectOption("humps");
  await expectReference(page, "two humps pool below the cap");
  await expect(card(page, "payoffs")).toBeVisible();
  await slider(page, "pmax").fill("7");
  await expect(page.getByLabel("Scenario").locator("option:checked")).toHaveText("Your own");
});

test("bars follow the mouse and the keyboard, until a slider replaces them", async ({ page }) => {
  await open(page, "types=5&owners=50&focus=0");
  const bars = page.getByRole("application", { name: /Owners of each type/ });
  await bars.focus();
  await bars.press("ArrowRight");
  await bars.press("ArrowUp");
  expect(await scenarioOf(page)).toBe("v=1&counts=10,11,10,10,10");

  await drag(page, await spot(bars, 0.7, 0.99), await spot(bars, 0.97, 0.99));
  expect(await scenarioOf(page)).toBe("v=1&counts=10,11,10,0,0");
  await expect(field(page, "owners")).toHaveValue("31");
  expect((await solutionOf(page)).types).toHaveLength(3);

  await slider(page, "peak").fill("0.2");
  expect(await scenarioOf(page)).not.toContain("counts");
  await button(page, "Undo").click();
  expect(await scenarioOf(page)).toBe("v=1&counts=10,11,10,0,0");
});

test("a number field takes a decimal comma, and never rewrites what is typed", async ({ page }) => {
  await open(page, "preset=mobility");
  await field(page, "home.1").clear();
  let typed = "";
  for (const letter of "0,650") {
    await field(page, "home.1").press(letter);
    await settled(page);
    await expect(field(page, "home.1")).toHaveValue((typed += letter));
  }
  await expectReference(page, "mobility at 0.65");
  await field(page, "aliens").fill("1,000,000,000");
  expect(await scenarioOf(page)).toContain("aliens=1000000000");
  await slider(page, "home.1").fill("0.7");
  await expect(field(page, "home.1")).toHaveValue("0.7");
});

test("a bad value is explained beside its control, over the last good result", async ({ page }) => {
  await open(page, "preset=case2");
  const beside = (name) => page.locator(".control", { has: field(page, name) }).getByRole("alert");
  await field(page, "home").fill("1.5");
  await expect(beside("home")).toContainText("Time at home cannot be “1.5”");
  await expect(field(page, "home")).toHaveAttribute("aria-invalid", "true");
  await expect(page.getByRole("status").filter({ hasText: "Stale" })).toBeVisible();
  await expect(stat(page, "published")).toHaveText("257.24");

  await page.getByText("Advanced", { exact: true }).click();
  await field(page, "p0").fill("9");
  await expect(beside("p0")).toContainText("must be at most Price cap (5)");
  await expect(stat(page, "published")).toHaveText("257.24");

  await field(page, "p0").clear();
  await expect(page.getByRole("alert")).toHaveCount(0);
  await expect(page.getByText("Stale")).toHaveCount(0);
});

test("a link's bad values and unknown keys are named", async ({ page }) => {
  await open(page, "owners=-3&alien=5");
  await expect(page.getByRole("alert")).toContainText("owners=-3");
  await expect(page.getByRole("status").filter({ hasText: "the nearest is aliens" })).toBeVisible();
  await open(page, "home=0.5,0.6&mix=1,2,3&view=sweep");
  await expect(page.getByRole("alert").first()).toContainText(
    "Relative size does not fit Time at home",
  );
  await button(page, "Remove class 2").click();
  await page.getByLabel("Scenario").selectOption("case1");
  await expectReference(page, "case1 with 10 aliens");
});

test("every key of the market has a control, and the advanced ones work", async ({ page }) => {
  await open(page, "aliens=200");
  await page.getByText("Advanced", { exact: true }).click();
  const keys =
    "owners aliens types quality peak focus counts home pmax items p0 period demand objective minbills critical method tolerance classes";
  for (const key of keys.split(" "))
    await expect(page.locator(`[name=${key}]`).first()).toBeVisible();
  await page.locator("select[name=objective]").selectOption("cash");
  await slider(page, "p0").fill("1");
  await expect(stat(page, "cash")).toHaveText("460.17");
});

test("the items control shortens the menu, at a cost", async ({ page }) => {
  await open(page);
  const free = await solutionOf(page);
  await slider(page, "items").press("Home");
  await expect(page).toHaveURL(/items=1$/);
  const flat = await solutionOf(page);
  expect([free.menu.length, flat.menu.length, flat.audit.passed]).toEqual([3, 1, true]);
  expect(flat.profit.published).toBeLessThan(free.profit.published);
  await slider(page, "items").press("End");
  expect(await scenarioOf(page)).toBe(free.scenario);
});

test("one click mends a demand that breaks an assumption", async ({ page }) => {
  await open(page, "demand=linear");
  await page
    .getByRole("alert")
    .getByRole("button", { name: /^Set Price cap to/ })
    .click();
  expect((await solutionOf(page)).audit.passed).toBe(true);
  await expect(page.getByRole("alert")).toHaveCount(0);
});

test("one click tries the best method, where it may do better", async ({ page }) => {
  await open(page, "preset=mobility&home=0.6,0.8");
  await expect(page.locator(".stats")).toContainText("Not optimal: 92.33 more");
  await button(page, "Try the best method").click();
  expect((await solutionOf(page)).profit.published).toBeGreaterThan(11805.56);
});

test("an infeasible scenario says who would switch", async ({ page }) => {
  await open(page, "preset=mobility&critical=11,6");
  expect((await solutionOf(page)).status).toBe("infeasible");
  await expect(stat(page, "failed")).toContainText("by switching");
  await expect(page.getByRole("status").filter({ hasText: /type \d+/ })).toBeVisible();
});

test("a slow answer never replaces a newer one", async ({ page }) => {
  await open(page, "preset=case2");
  await field(page, "types").fill("1000000");
  await field(page, "types").fill("20");
  await slideTo(page, "aliens", 200);
  await expectReference(page, "case2 with 200 aliens");
});

test("a long solve shows its progress, and can be cancelled", async ({ page }) => {
  await open(page, "preset=mobility");
  await page.locator("wifi-contracts").evaluate((element) => {
    element.scenario =
      "types=10000&owners=100000&aliens=100000&quality=1..20&demand=T/(1%2Bp/q)^0.7";
  });
  await expect(page.getByRole("progressbar", { name: "Solving" })).toBeVisible();
  await button(page, "Cancel").click();
  await expect(button(page, "Run again")).toBeVisible();
  await expect(page.getByText("Stale")).toBeVisible();
  await expect(stat(page, "published")).toHaveText("12,013.75");
  await page.getByLabel("Scenario").selectOption("case3");
  await expectReference(page, "case3 with 10 aliens");
});
