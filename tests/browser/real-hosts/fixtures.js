// What the real hosts share: no network, and measures of the element in its host.

import { pixelsOf } from "../support/explorer.js";
import { expect, test as base } from "../support/fixtures.js";

export { expect };

export const test = base.extend({
  /** A host that asks for anything beyond this machine is refused, and fails the test. */
  noNetwork: [
    async ({ context }, use) => {
      const asked = [];
      await context.route(
        ({ protocol, hostname }) => protocol.startsWith("http") && hostname !== "127.0.0.1",
        (route) => {
          asked.push(route.request().url());
          return route.abort();
        },
      );
      await use();
      expect(asked).toEqual([]);
    },
    { auto: true },
  ],
});

const THEMES = {
  light: { paper: "rgb(247, 245, 240)", bills: [0x0b, 0x66, 0xb8] },
  dark: { paper: "rgb(20, 24, 31)", bills: [0x62, 0xb0, 0xf5] },
};

export const chart = (element, name) => element.locator(`figure[data-name="${name}"] canvas`);

/** The styles and the charts choose their colours apart, so this checks both. */
export async function expectTheme(element, theme) {
  const { paper, bills } = THEMES[theme];
  await expect(element.locator(".app")).toHaveCSS("background-color", paper);
  await expect.poll(() => pixelsOf(chart(element, "price"), bills)).toBeGreaterThan(100);
}

/** The wheel brings the explorer's last table into its box, and the box stays where it is. */
export async function expectScrollsInside(page, element) {
  const last = element.locator("figure").last();
  const box = await element.boundingBox();
  const overhang = async () => {
    const { y, height } = await last.boundingBox();
    return y + height - (box.y + box.height);
  };
  const hidden = await overhang();
  expect(hidden).toBeGreaterThan(0);
  await page.mouse.move(box.x + box.width - 30, box.y + box.height / 2);
  await page.mouse.wheel(0, hidden + 10);
  await expect.poll(overhang).toBeLessThanOrEqual(0);
  expect(await element.boundingBox()).toEqual(box);
}
