// WCAG 2.2 AA, the keyboard, and every width from 320 px up.

import AxeBuilder from "@axe-core/playwright";
import { field, open, settled } from "./support/explorer.js";
import { expect, test } from "./support/fixtures.js";

const VIEWS = ["contract", "why", "sweep", "play", "algorithm", "paper"];
const WCAG = ["wcag2a", "wcag2aa", "wcag21a", "wcag21aa", "wcag22aa"];

async function expectNoViolations(page) {
  const { violations } = await new AxeBuilder({ page }).withTags(WCAG).analyze();
  expect(
    violations.map(({ id, nodes }) => `${id}: ${nodes[0].html} ${nodes[0].failureSummary}`),
  ).toEqual([]);
}

for (const theme of ["light", "dark"]) {
  for (const view of VIEWS) {
    test(`axe passes ${view} in the ${theme} theme`, async ({ page }) => {
      await open(page, `preset=mobility&vs=case2&view=${view}&theme=${theme}&menu=2:-1.2,8:0.3`);
      await page
        .getByRole("button", { name: /^Table of/ })
        .first()
        .click();
      await expectNoViolations(page);
    });
  }

  test(`axe passes a phone with an error and all unfolded, in the ${theme} theme`, async ({
    page,
  }) => {
    await page.setViewportSize({ width: 320, height: 640 });
    await open(page, `theme=${theme}&note=Try%20it`);
    for (const name of ["Who are Linus, Bill and Alien?", "Advanced"])
      await page.getByText(name, { exact: true }).click();
    await field(page, "demand").fill("p+*q");
    await expect(page.getByRole("alert")).toBeVisible();
    await page.evaluate(() => scrollTo(0, 0));
    await expectNoViolations(page);
  });
}

for (const view of VIEWS) {
  test(`${view} never scrolls sideways`, async ({ page }) => {
    await open(page, `preset=mobility&vs=case1,case3&view=${view}&title=${"W".repeat(60)}`);
    for (const width of [320, 400, 719, 720, 1000, 2560]) {
      await page.setViewportSize({ width, height: 700 });
      expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(
        width,
      );
    }
  });
}

test("the page takes no focus, and its tabs work by keyboard", async ({ page }) => {
  await open(page);
  expect(await page.evaluate(() => document.activeElement.tagName)).toBe("BODY");
  await page.getByRole("tab", { name: "Contract" }).focus();
  await page.keyboard.press("ArrowRight");
  await expect(page.getByRole("tab", { name: "Why it works", selected: true })).toBeFocused();
  await settled(page);
  await page.keyboard.press("Tab");
  await expect(page.getByRole("slider", { name: "Pick a type" })).toBeFocused();
  await page.getByRole("tab", { selected: true }).press("End");
  await expect(page.getByRole("tabpanel", { name: "The paper" })).toBeVisible();
});
