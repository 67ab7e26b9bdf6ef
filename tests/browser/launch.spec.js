// The Launch view: the planned menu in a market that turns out otherwise.

import { button, card, dataOf, expectClose, field, keyOf, numbersIn } from "./support/explorer.js";
import { open, settled, slider, stat, tab } from "./support/explorer.js";
import { expect, test } from "./support/fixtures.js";

const PLANNED_BILLS = 155;

/** For the solver's fees, a margin and indexed fees: cash, score and Bills, from the plan and then from all-Linus. */
async function outcomes(page) {
  await settled(page);
  const rows = await card(page, "launch").locator("tbody tr:not(.total)").allInnerTexts();
  return [0, 1, 2].map((rule) => [...numbersIn(rows[rule]), ...numbersIn(rows[rule + 3])]);
}

const billsFromPlan = async (page) => (await outcomes(page)).map(([, , bills]) => bills);

test("with 59 Aliens for 60, every Bill leaves unless the fees are indexed", async ({ page }) => {
  await open(page);
  await tab(page, "Launch").click();
  expect(await billsFromPlan(page)).toEqual([PLANNED_BILLS, PLANNED_BILLS, PLANNED_BILLS]);

  await slider(page, "actual.aliens").press("ArrowLeft");
  expect(await outcomes(page)).toEqual([
    [285.67, 285.67, 0, 285.67, 285.67, 0],
    [285.67, 285.67, 0, 285.67, 285.67, 0],
    [167.77, 530.5, PLANNED_BILLS, 167.77, 530.5, PLANNED_BILLS],
  ]);
  await expect(page.locator(".verdict")).toContainText(/is proved.*only equilibrium/);
  // The plan is not made again.
  await expect(field(page, "aliens")).toHaveValue("60");
  await expect(stat(page, "published")).toHaveText("534.73");
});

test("the chart and the formulas are those of the API", async ({ page }) => {
  await open(page, "view=launch&actual=aliens%3D59");
  const launch = await page.evaluate(() =>
    window.WifiContracts.launch("preset=intro&actual=aliens%3D59"),
  );
  const rows = (await dataOf(page, "launch-error")).map(Object.values);
  const [, ...profits] = rows.find(([aliens]) => parseInt(aliens) === 59);
  for (const [index, rule] of ["paper", "margin", "indexed"].entries()) {
    expectClose(profits[index], launch[rule].from_plan.profit.published);
    expectClose(profits[index + 3], launch[rule].from_plan.profit.cash);
  }
  const formulas = await dataOf(page, "indexed-fees");
  expect(formulas.map((row) => numbersIn(row.Fee).slice(0, 2))).toEqual(
    launch.items.map((item) => [expect.closeTo(item.fee, 4), expect.closeTo(item.per_visitor, 4)]),
  );
});

test("the chart's CSV gives the Aliens as numbers, for a spreadsheet to plot", async ({ page }) => {
  await open(page, "view=launch");
  const aliens = (await dataOf(page, "launch-error")).map((row) => Object.values(row)[0]);
  expect(aliens).toEqual(expect.arrayContaining([59, 60]));
});

test("the link keeps the actual market and the margin", async ({ page }) => {
  await open(page, "view=launch");
  await slider(page, "actual.aliens").fill("59");
  await slider(page, "actual.home").fill("0.55");
  await slider(page, "margin").fill("0.2");
  const before = await outcomes(page);
  await expect(page).toHaveURL(/margin=0\.2/);
  expect(new URL(page.url()).searchParams.get("actual")).toBe("aliens=59&home=0.55");

  await page.reload();
  expect(await outcomes(page)).toEqual(before);
  await expect(slider(page, "actual.aliens")).toHaveValue("59");
  await button(page, "As planned").click();
  expect(await keyOf(page, "actual")).toBeNull();
  await expect(slider(page, "actual.aliens")).toHaveValue("60");
});

test("hide=play hides Launch, unless view names it", async ({ page }) => {
  await open(page, "hide=play");
  await expect(tab(page, "Contract")).toBeVisible();
  await expect(tab(page, "Launch")).toHaveCount(0);

  await open(page, "hide=play&view=launch");
  await expect(card(page, "launch")).toBeVisible();
  await expect(tab(page, "Your turn")).toHaveCount(0);
  await tab(page, "Contract").click();
  await tab(page, "Launch").click();
  await expect(card(page, "launch")).toBeVisible();
});

test("lock=actual holds the actual market", async ({ page }) => {
  await open(page, "view=launch&actual=aliens%3D59&lock=actual");
  await expect(slider(page, "actual.aliens")).toBeDisabled();
  await expect(button(page, "As planned")).toBeDisabled();
  await expect(slider(page, "margin")).toBeEnabled();
});
