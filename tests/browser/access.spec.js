// WCAG 2.2 AA, the keyboard, and every width from 320 px up.

import AxeBuilder from "@axe-core/playwright";
import { field, open, settled } from "./support/explorer.js";
import { expect, test } from "./support/fixtures.js";
import { inMenu } from "./support/toolbar.js";
import { STEPS, guess } from "./support/tour.js";

const VIEWS = ["contract", "why", "sweep", "play", "launch", "algorithm", "paper"];
const WCAG = ["wcag2a", "wcag2aa", "wcag21a", "wcag21aa", "wcag22aa"];

async function expectNoViolations(page, within) {
  const axe = new AxeBuilder({ page }).withTags(WCAG);
  if (within) axe.include({ fromShadowDom: ["wifi-contracts", within] });
  const { violations } = await axe.analyze();
  expect(
    violations.map(({ id, nodes }) => `${id}: ${nodes[0].html} ${nodes[0].failureSummary}`),
  ).toEqual([]);
}

for (const theme of ["light", "dark"]) {
  for (const view of VIEWS) {
    test(`axe passes ${view} in the ${theme} theme`, async ({ page }) => {
      await open(page, `preset=mobility&vs=case2&view=${view}&theme=${theme}&menu=2:-1.2,8:0.3`);
      await page
        .getByRole("button", { name: /^Table and downloads/ })
        .first()
        .click();
      await expectNoViolations(page);
    });
  }

  for (const step of STEPS) {
    test(`axe passes step ${step} of the tour in the ${theme} theme`, async ({ page }) => {
      await open(page, `view=tour&step=${step}&theme=${theme}`);
      await expectNoViolations(page);
      await guess(page);
      await expectNoViolations(page);
    });
  }

  test(`axe passes a launch that fails, and a game that is won, in the ${theme} theme`, async ({
    page,
  }) => {
    for (const query of ["view=launch&actual=aliens%3D59", "view=play&menu=10:0.45&start=bills"]) {
      await open(page, `${query}&theme=${theme}`);
      await expectNoViolations(page);
    }
    await expect(page.locator(".score.won")).toBeVisible();
  });

  test(`axe passes the toolbar's menu in the ${theme} theme`, async ({ page }) => {
    await open(page, `theme=${theme}`);
    await expect(await inMenu(page, "Share")).toBeVisible();
    // What an open menu covers is exempt from the least size of a target, which axe cannot tell.
    await expectNoViolations(page, ".toolbar");
  });

  test(`axe passes a phone with an error and all unfolded, in the ${theme} theme`, async ({
    page,
  }) => {
    await page.setViewportSize({ width: 320, height: 640 });
    await open(page, `theme=${theme}&note=Try%20it`);
    for (const name of ["Who pays whom?", "Advanced"])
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
