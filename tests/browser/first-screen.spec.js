// What a new reader sees without scrolling.

import { card, open, slider, solutionOf, stat, wayIntoTour } from "./support/explorer.js";
import { expect, test } from "./support/fixtures.js";

const wayToBillsPaying = (page) => page.getByRole("button", { name: /where Bills help/ });

/** The premise, the answer and the ways on, which every screen has room for. */
async function expectInSight(page, more) {
  const tabs = await page.getByRole("tab").all();
  expect(tabs).toHaveLength(7);
  const premise = page.locator(".premise > p");
  await expect(premise).toContainText(/Linus.*Bill.*Aliens/);
  const answer = [page.locator(".sentence"), stat(page, "cash"), stat(page, "published")];
  const ways = [wayIntoTour(page), wayToBillsPaying(page), ...tabs];
  for (const part of [premise, ...answer, ...ways, ...more]) {
    await expect(part).toBeInViewport({ ratio: 0.999 });
  }
  expect(await page.evaluate(() => scrollY)).toBe(0);
}

test("a laptop shows a whole chart and the main sliders", async ({ page }) => {
  await page.setViewportSize({ width: 1366, height: 768 });
  await open(page);
  const sliders = ["owners", "aliens", "pmax", "home"].map((name) => slider(page, name));
  await expectInSight(page, [card(page, "price"), ...sliders]);
});

test.describe("a phone", () => {
  test.use({ viewport: { width: 390, height: 844 }, hasTouch: true, isMobile: true });

  test("shows the premise, the answer, a chart, a slider and the tabs", async ({ page }) => {
    await open(page);
    await expectInSight(page, [page.locator(".peek canvas"), page.getByRole("slider").first()]);
  });
});

test("where Bills cost cash it says so, and one click finds a market where they pay", async ({
  page,
}) => {
  await open(page);
  await expect(stat(page, "cash")).toHaveText("172.00");
  await expect(page.locator(".all-linus")).toContainText(/more cash.*290\.51/);

  await wayToBillsPaying(page).click();
  const { scenario, menu, audit } = await solutionOf(page);
  const known = await page.evaluate((market) => window.WifiContracts.compare(market), scenario);
  expect(menu.length).toBeGreaterThan(0);
  expect(audit.passed).toBe(true);
  expect(known.menu.cash).toBeGreaterThan(known.linus.cash);
  await expect(page.locator(".all-linus")).toContainText(known.linus.cash.toFixed(2));
  await expect(wayToBillsPaying(page)).toHaveCount(0);
});

test("the cast and its diagram are one fold away", async ({ page }) => {
  await open(page);
  const diagram = page.locator(".intro svg");
  await expect(diagram).toBeHidden();
  await page.getByText("Who pays whom?").click();
  await expect(diagram).toBeVisible();
  await expect(page.locator(".cast dt")).toHaveText(["Linus", "Bill", "Alien"]);
});
