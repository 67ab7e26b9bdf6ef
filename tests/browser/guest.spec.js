// The element fits the box, the theme and the keyboard of whatever page holds it.

import { card, pixelsOf, settled, slider, spot } from "./support/explorer.js";
import { expect, test } from "./support/fixtures.js";
import { CORS, button, expectAnswer, expectWorking } from "./support/hosting.js";
import { field, openHostPage } from "./support/hosting.js";

const element = (style = "") =>
  `<wifi-contracts scenario="preset=case2" style="${style}"></wifi-contracts>`;

let openWith;
test.beforeEach(async ({ page, serve }) => {
  const script = `<script src="${await serve({ headers: CORS })}wifi-contracts.js"></script>`;
  openWith = async (body) => {
    await openHostPage(page, serve, script + body);
    await settled(page);
  };
});

const PARENTS = {
  "a centred flex row": `<div style="display: flex; justify-content: center">${element()}</div>`,
  "a centred flex column": `<div style="display: flex; flex-flow: column; align-items: center">${element()}</div>`,
  "a centred grid": `<div style="display: grid; place-items: center">${element()}</div>`,
  "a table cell": `<table><tr><td>${element()}</table>`,
  "a float": `<div style="float: left">${element()}</div>`,
};
for (const [name, body] of Object.entries(PARENTS)) {
  test(`in ${name} it takes the width that there is, and no more`, async ({ page }) => {
    await openWith(body);
    for (const width of [1000, 340]) {
      await page.setViewportSize({ width, height: 800 });
      const box = await page.locator("wifi-contracts").boundingBox();
      expect(box.width).toBeGreaterThan(width - 30);
      expect(box.x + box.width).toBeLessThanOrEqual(width);
    }
  });
}

for (const style of ["height: 500px", "max-height: 500px"]) {
  test(`given ${style} it scrolls inside, until that is taken away`, async ({ page }) => {
    await openWith(element(style));
    const pageHeight = () => page.evaluate(() => document.documentElement.scrollHeight);
    await expect.poll(pageHeight).toBe(900);
    const last = page.locator("figure").last();
    await last.scrollIntoViewIfNeeded();
    await expect(last).toBeInViewport();
    expect((await page.locator(".controls").boundingBox()).height).toBeLessThan(500);

    await page.locator("wifi-contracts").evaluate((own) => own.removeAttribute("style"));
    await expect.poll(pageHeight).toBeGreaterThan(1200);
    await expect(page.locator(".shell")).toHaveCSS("overflow-y", "visible");
  });
}

test("it follows the host's colour scheme, however that changes, unless the lesson sets one", async ({
  page,
}) => {
  await openWith(`<style>body:has(#dark:checked) { color-scheme: dark }</style>
    <input id="dark" type="checkbox" checked>${element()}`);
  await expect(page.locator(".app")).toHaveClass(/dark/);
  await page.locator("#dark").uncheck();
  await expect(page.locator(".app")).not.toHaveClass(/dark/);
  await page.locator("#dark").check();
  await expect(page.locator(".app")).toHaveClass(/dark/);
  await page.locator("wifi-contracts").evaluate((own) => (own.scenario = "theme=light"));
  await expect(page.locator(".app")).not.toHaveClass(/dark/);
});

test("its keys are its own, but for a presenter's remote, until Escape", async ({ page }) => {
  await openWith(element());
  await page.evaluate(() => {
    window.heard = [];
    addEventListener("keydown", ({ key }) => window.heard.push(key));
  });
  await field(page, "home").fill("");
  await field(page, "home").pressSequentially("0.35");
  await card(page, "fee").locator("canvas").press("n");
  for (const key of ["ArrowRight", "PageDown", "Escape"]) await slider(page, "pmax").press(key);
  await page.keyboard.press("n");
  expect(await page.evaluate(() => window.heard)).toEqual(["PageDown", "n"]);
});

test("under a host's transform, the pointer reads true and the canvas is sharp", async ({
  page,
}) => {
  await openWith(`<div id="slide" style="width: 800px; transform-origin: 0 0">${element()}</div>`);
  const canvas = card(page, "fee").locator("canvas");
  async function read() {
    await page.mouse.move(...(await spot(canvas, 0.75, 0.5)));
    await expect(card(page, "fee").locator(".readout")).not.toBeEmpty();
    return card(page, "fee").locator(".readout").textContent();
  }
  const plain = await read();
  await page.mouse.move(0, 0);
  await page.locator("#slide").evaluate((slide) => (slide.style.transform = "scale(1.5)"));
  await expect
    .poll(() => canvas.evaluate((own) => own.width / own.clientWidth))
    .toBeCloseTo(1.5, 1);
  expect(await read()).toBe(plain);
});

test("work and Reset outlive a host that rebuilds its HTML, or puts the element away", async ({
  page,
}) => {
  await openWith(`<main>${element()}</main>`);
  await expectWorking(page);
  await page.locator("main").evaluate((main) => (main.innerHTML = `${main.innerHTML}`));
  await expectAnswer(page, "case2 with 200 aliens");

  const own = await page.locator("wifi-contracts").elementHandle();
  await own.evaluate((own) => own.remove());
  await expect.poll(() => page.workers().length).toBe(0);
  await own.evaluate((own) => document.body.append(own));
  await expectAnswer(page, "case2 with 200 aliens");
  await button(page, "Reset").click();
  await expectAnswer(page, "case2 with 10 aliens");
});

test("an element that replaces another lesson starts afresh", async ({ page }) => {
  await openWith(`<main>${element()}</main>`);
  await expectWorking(page);
  await page.locator("main").evaluate((main) => {
    main.innerHTML = main.innerHTML.replace("case2", "case1");
  });
  await expectAnswer(page, "case1 with 10 aliens");
});

test("charts are drawn again after the browser has thrown them away", async ({ page }) => {
  await openWith(element());
  const canvas = card(page, "fee").locator("canvas");
  const white = () => pixelsOf(canvas, [255, 255, 255, 255]);
  await canvas.scrollIntoViewIfNeeded();
  await expect.poll(white).toBeGreaterThan(0);
  const drawn = await white();
  await canvas.evaluate((own) => own.getContext("2d").reset());
  expect(await white()).toBe(0);
  await canvas.dispatchEvent("contextrestored");
  await expect.poll(white).toBe(drawn);
});
