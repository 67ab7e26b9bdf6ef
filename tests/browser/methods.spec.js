// The page finds the best contract, whether or not its reader knows what a method is.

import { button, card, field, keyOf, open, settled } from "./support/explorer.js";
import { slider, solutionOf, stat } from "./support/explorer.js";
import { expect, test } from "./support/fixtures.js";

const POOLING_LOSES =
  "quality=4.5,7.75,8.25,12,17.75&counts=0,0,30,200,200/5,0,1,5,5&home=0.65,0.74&aliens=22&pmax=1";

const standing = (page) => page.locator(".stats .passed small");

test("a scenario of two classes from the list is solved by the best method, and its link says so", async ({
  page,
}) => {
  await open(page);
  await page.getByLabel("Scenario").selectOption("mobility");
  expect(await solutionOf(page)).toMatchObject({ method: "best", status: "optimal" });
  await expect(page).toHaveURL(/method=best/);
});

test("a link keeps pooling's answer, and the better one is a click away", async ({ page }) => {
  await open(page, POOLING_LOSES);
  await expect(standing(page)).toContainText("Not optimal: 95.94 more");
  await expect(stat(page, "published")).toHaveText("24.27");
  expect(await keyOf(page, "method")).toBeNull();
  await button(page, "Try the best method").click();
  await expect(stat(page, "published")).toHaveText("120.21");
  expect(await keyOf(page, "method")).toBe("best");
});

test("a link whose answer cannot be bettered is proved optimal in the background", async ({
  page,
}) => {
  await open(page, "preset=mobility");
  await expect(standing(page)).toHaveText("Proved optimal, numerically, by the best method.");
  expect(await solutionOf(page)).toMatchObject({ method: "pooling", status: "feasible" });
});

test("in a large market pooling answers first, and only the full answer is announced", async ({
  page,
}) => {
  await open(page, "preset=mobility&method=full");
  await page.locator("wifi-contracts").evaluate((element) => {
    window.seen = [];
    const small = element.shadowRoot.querySelector(".stats .passed small");
    const watcher = new MutationObserver(() => window.seen.push(small.textContent));
    watcher.observe(small, { subtree: true, childList: true, characterData: true });
    element.addEventListener("solved", () => window.seen.push(element.solution.method));
  });
  await field(page, "types").fill("80");
  await expect(standing(page)).toContainText("Numerically optimal");
  await settled(page);
  const seen = await page.evaluate(() => window.seen);
  expect(seen[0]).toBe("A first answer, by pooling.");
  expect(seen).toContain("full");
  expect(seen).not.toContain("pooling");
});

test("past the limits of the full method the best one stands in", async ({ page }) => {
  await open(page, "preset=mobility&types=201&method=full");
  await expect(page.getByText("so the best method stands in")).toBeVisible();
  expect(await solutionOf(page)).toMatchObject({ method: "best", status: "optimal" });
});

test("a long formula shows its progress while it is still being checked", async ({ page }) => {
  const formula = Array(35).fill("T/(1%2Bp/q)^0.7").join("%2B");
  await page.goto(`./?types=10000&owners=100000&demand=${formula}`);
  const done = () => page.locator("progress").evaluate((bar) => bar.value / bar.max);
  await expect.poll(done).toBeGreaterThan(0);
  expect(await done()).toBeLessThan(0.3);
});

test("a chart that changed off screen is up to date when it is reached", async ({ page }) => {
  await page.setViewportSize({ width: 1280, height: 600 });
  const chart = card(page, "members").locator("canvas");
  const picture = () => chart.evaluate((canvas) => canvas.toDataURL());
  await open(page, "preset=case2");
  await expect(chart).not.toBeInViewport();
  await expect.poll(() => chart.evaluate((canvas) => canvas.width)).not.toBe(300);
  const before = await picture();
  await slider(page, "peak").press("Home");
  await expect.poll(picture).not.toBe(before);
  await expect(chart).not.toBeInViewport();
});

test("the premise can be read before the WebAssembly has come", async ({ page }) => {
  const held = [];
  await page.route("**/*.wasm?*", (route) => held.push(route));
  await page.goto("./", { waitUntil: "domcontentloaded" });
  const premise = page.locator("[slot=loading]");
  await expect(premise).toBeVisible();
  await expect(premise).toContainText("menu of prices and fees");
  await expect.poll(() => held.length).toBe(1);
  await held[0].continue();
  await settled(page);
  await expect(premise).toBeHidden();
});
