// The keys that make a link a lesson.

import { button, card, field, open, scenarioOf, slider, spot } from "./support/explorer.js";
import { expect, test } from "./support/fixtures.js";

test("a title and a note are only ever text", async ({ page }) => {
  const [title, note] = ["<img src=x onerror=alert(1)>", "<b>Move</b> & see"];
  await open(page, `title=${encodeURIComponent(title)}&note=${encodeURIComponent(note)}`);
  await expect(page.getByRole("heading", { level: 1 })).toHaveText(title);
  await expect(page.locator(".lesson-note")).toHaveText(note);
  await expect(page.locator(".masthead img, .lesson-note b")).toHaveCount(0);
});

test("hide takes away keys, views and parts", async ({ page }) => {
  await open(page, "preset=mobility&hide=owners,home.2,contract,paper,intro,toolbar");
  await expect(page.locator('[name=owners], [name="home.2"], .premise, .toolbar')).toHaveCount(0);
  await expect(slider(page, "home.1")).toBeVisible();
  await expect(page.getByRole("tab")).toHaveText([
    "Why it works",
    "Your turn",
    "Launch",
    "Sweep",
    "Algorithm",
  ]);
  await expect(card(page, "payoffs")).toBeVisible();

  await open(page, "hide=controls,view");
  await expect(page.locator("input, [role=tab]")).toHaveCount(0);
  await expect(card(page, "price")).toBeVisible();
});

test("a hidden value outlasts a change of preset", async ({ page }) => {
  await open(page, "period=30&hide=period");
  await page.getByLabel("Scenario").selectOption("case1");
  expect(await scenarioOf(page)).toBe("v=1&peak=0.1&period=30&hide=period");
});

test("a locked key cannot be changed by any route", async ({ page }) => {
  await open(page, "aliens=50&lock=aliens,peak&view=sweep");
  const before = await scenarioOf(page);
  for (const control of [
    slider(page, "aliens"),
    field(page, "aliens"),
    page.getByLabel("Scenario"),
  ]) {
    await expect(control).toBeDisabled();
  }
  await page.mouse.click(...(await spot(card(page, "sweep-bills").locator("canvas"), 0.9, 0.5)));
  await page.mouse.click(...(await spot(page.locator(".controls canvas"), 0.5, 0.2)));
  expect(await scenarioOf(page)).toBe(before);
  await expect(slider(page, "home")).toBeEnabled();
});

test("lock holds the controls, the toolbar, the view and the menu", async ({ page }) => {
  await open(page, "view=play&menu=5:0&lock=controls,toolbar,view,menu");
  await expect(page.locator(".controls input:enabled")).toHaveCount(0);
  for (const control of [
    button(page, "Reset"),
    page.getByRole("tab", { name: "Sweep" }),
    page.getByLabel("Item 1 fee"),
  ]) {
    await expect(control).toBeDisabled();
  }
  await expect(page.getByLabel("Owners start")).toBeEnabled();
});
