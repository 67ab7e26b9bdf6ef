// The page under a finger, which must change nothing when it scrolls.

import {
  card,
  field,
  open,
  scenarioOf,
  settled,
  slider,
  solutionOf,
  spot,
} from "./support/explorer.js";
import { expect, test } from "./support/fixtures.js";
import { chooseAndClose } from "./support/toolbar.js";
import { swipe } from "./support/touch.js";

test.use({ viewport: { width: 390, height: 844 }, hasTouch: true, isMobile: true });

const bars = (page) => page.getByRole("application", { name: /Owners of each type/ });

async function middle(locator, across, down = 0.5) {
  await locator.evaluate((part) => part.scrollIntoView({ block: "center" }));
  return spot(locator, across, down);
}

for (const [name, part] of [
  ["a slider's track", (page) => slider(page, "aliens")],
  ["the bars", bars],
]) {
  test(`scrolling from ${name} scrolls, and changes nothing`, async ({ page }) => {
    await open(page, "preset=case2");
    const from = await middle(part(page), 0.9);
    const before = await page.evaluate(() => scrollY);
    await swipe(page, from, [4, -150]);
    await expect.poll(() => page.evaluate(() => scrollY)).toBeGreaterThan(before + 50);
    expect(await scenarioOf(page)).toBe("v=1");
    await expect(field(page, "aliens")).toHaveValue("10");
  });
}

test("a slider follows a finger that slides, and one that taps", async ({ page }) => {
  await open(page, "preset=case2");
  const aliens = async () => Number(await field(page, "aliens").inputValue());
  await swipe(page, await middle(slider(page, "aliens"), 0.3), [100, 6], () =>
    expect.poll(aliens).toBeGreaterThan(10),
  );
  await settled(page);
  const slid = await aliens();
  await page.touchscreen.tap(...(await middle(slider(page, "aliens"), 0.97)));
  await expect.poll(aliens).toBeGreaterThan(slid);
});

test("the bars follow a finger that goes along them", async ({ page }) => {
  await open(page, "preset=case2");
  await swipe(page, await middle(bars(page), 0.3, 0.2), [120, 0]);
  await expect.poll(() => scenarioOf(page)).toContain("counts=");
});

test("Undo and Reset are in the toolbar's menu", async ({ page }) => {
  await open(page, "preset=case2");
  for (const name of ["Undo", "Reset"]) {
    await field(page, "aliens").fill("200");
    await chooseAndClose(page, name);
    await expect(field(page, "aliens")).toHaveValue("10");
  }
});

test("on request, a finger drags a bar up and down", async ({ page }) => {
  await open(page, "types=4&owners=40&focus=0");
  await expect(page.getByText("Drag the bars.", { exact: true })).toBeHidden();
  await page.getByRole("checkbox", { name: /^Drag the bars/ }).check();
  const from = await middle(bars(page), 0.9, 0.3);
  const before = await page.evaluate(() => scrollY);
  await swipe(page, from, [0, 25]);
  await expect.poll(() => scenarioOf(page)).toMatch(/counts=10,10,10,\d$/);
  expect(await page.evaluate(() => scrollY)).toBe(before);
});

test("the stepper of a game and its chart are on the screen together", async ({ page }) => {
  await open(page, "preset=intro&view=play&menu=10:2&start=bills");
  await page.locator(".stepper").evaluate((part) => part.scrollIntoView({ block: "center" }));
  await page.getByRole("button", { name: "Back a move" }).tap();
  await expect(page.locator(".stepper")).toBeInViewport({ ratio: 1 });
  await expect(card(page, "members").locator("canvas")).toBeInViewport({ ratio: 1 });
});

test("the menu of two classes is shown whole, with each item once", async ({ page }) => {
  await open(page, "preset=mobility");
  const { menu } = await solutionOf(page);
  await expect(card(page, "menu").getByRole("rowheader", { name: /^Item/ })).toHaveCount(
    menu.length,
  );
  const scroller = card(page, "menu").locator(".scroller");
  expect(await scroller.evaluate((box) => box.scrollHeight - box.clientHeight)).toBe(0);
});
