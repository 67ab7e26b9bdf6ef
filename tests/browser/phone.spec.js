// A finger that scrolls must change nothing.

import { field, open, scenarioOf, settled, slider, spot } from "./support/explorer.js";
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
