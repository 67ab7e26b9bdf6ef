// The element in a real reveal.js deck, made from the recipe in docs/embedding.md.

/* global Reveal */

import { readFileSync } from "node:fs";
import { recordChartText, textOnScreen } from "../support/chart-text.js";
import { card, field, slider, spot } from "../support/explorer.js";
import { expectAnswer, snippet } from "../support/hosting.js";
import { SITE } from "../support/server.js";
import { chart, expect, expectScrollsInside, expectTheme, test } from "./fixtures.js";

const SLIDE_HEIGHT = 700;
const WIDE = { width: 1280, height: 900 };
// Under 435 px, reveal.js moves its slides into a scrolling page. Above, it makes them again from HTML.
const PHONE = { width: 400, height: 800 };

/** Opens the deck at a slide, and gives that slide's element. */
async function openDeck(page, serve, slide) {
  const files = { "index.html": snippet("reveal") };
  for (const name of ["wifi-contracts.js", "wifi-contracts.wasm"]) {
    files[`explorer/${name}`] = readFileSync(`${SITE}/${name}`);
  }
  for (const name of ["reveal.js", "reveal.css", "theme/black.css"]) {
    files[`reveal.js/dist/${name}`] = readFileSync(`node_modules/reveal.js/dist/${name}`);
  }
  await page.goto(`${await serve({ folder: null, files })}#/${slide}`);
  await expectAnswer(page, "case2 with 10 aliens", `#${slide} wifi-contracts`);
  await atRest(page);
  return page.locator(`#${slide} wifi-contracts`);
}

/** Waits for the deck's transitions, which move what a test would point at. Its arrows bounce on. */
const atRest = (page) =>
  page.waitForFunction(
    () => Reveal.isReady() && !document.getAnimations().some((one) => one instanceof CSSTransition),
  );

const stateOf = (page) =>
  page.evaluate(() => ({
    slide: Reveal.getCurrentSlide().id,
    blackedOut: Reveal.isPaused(),
    overview: Reveal.isOverview(),
  }));

const showing = (slide) => ({ slide, blackedOut: false, overview: false });

/** Resizes the window, and gives the deck's new scale. */
async function resize(page, size) {
  const before = await page.evaluate(() => Reveal.getScale());
  await page.setViewportSize(size);
  await page.waitForFunction((before) => Reveal.getScale() !== before, before);
  await atRest(page);
  return page.evaluate(() => Reveal.getScale());
}

test.describe("keys", () => {
  test("typing 0.35 gives 0.35, though a full stop blacks out the deck", async ({
    page,
    serve,
  }) => {
    const element = await openDeck(page, serve, "explorer");
    await field(element, "home").click();
    await field(element, "home").selectText();
    await page.keyboard.type("0.35");
    await expect(field(element, "home")).toHaveValue("0.35");
    await expect.poll(() => element.evaluate(({ scenario }) => scenario)).toContain("home=0.35");
    expect(await stateOf(page)).toEqual(showing("explorer"));

    await page.mouse.click(5, 5);
    await page.keyboard.press(".");
    expect(await stateOf(page)).toMatchObject({ blackedOut: true });
  });

  test("arrows move a slider and read a chart, and leave the slide", async ({ page, serve }) => {
    const element = await openDeck(page, serve, "widget");
    await slider(element, "aliens").press("ArrowRight");
    await expect(field(element, "aliens")).not.toHaveValue("10");
    expect(await stateOf(page)).toEqual(showing("widget"));

    await chart(element, "fee").press("End");
    await page.keyboard.press("ArrowLeft");
    await expect(card(element, "fee").locator(".readout > b")).toHaveText(/\b19$/);
    expect(await stateOf(page)).toEqual(showing("widget"));
  });

  test("Escape gives them back to the deck", async ({ page, serve }) => {
    const element = await openDeck(page, serve, "widget");
    await slider(element, "aliens").press("Escape");
    expect(await stateOf(page)).toEqual(showing("widget"));
    await page.keyboard.press("ArrowRight");
    expect(await stateOf(page)).toEqual(showing("explorer"));
    await expect(field(element, "aliens")).toHaveValue("10");
  });
});

test.describe("a finger", () => {
  test.use({ hasTouch: true });

  async function swipe(page, [x, y], [across, down]) {
    const session = await page.context().newCDPSession(page);
    const touch = (type, ...touchPoints) =>
      session.send("Input.dispatchTouchEvent", { type, touchPoints });
    await touch("touchStart", { x, y });
    for (let step = 1; step <= 10; step++) {
      await touch("touchMove", { x: x + (across * step) / 10, y: y + (down * step) / 10 });
    }
    await touch("touchEnd");
  }

  async function thumbOf(range) {
    const share = await range.evaluate(({ value, min, max }) => (value - min) / (max - min));
    const { x, y, width, height } = await range.boundingBox();
    // The thumb is about as wide as the slider is tall, and stays within its ends.
    return [x + height / 2 + share * (width - height), y + height / 2];
  }

  test("drags a slider, and turns the slide only from outside", async ({ page, serve }) => {
    const element = await openDeck(page, serve, "widget");
    await swipe(page, await thumbOf(slider(element, "aliens")), [150, 0]);
    await expect
      .poll(async () => Number(await field(element, "aliens").inputValue()))
      .toBeGreaterThan(50);
    expect(await stateOf(page)).toEqual(showing("widget"));

    await swipe(page, await spot(page.locator("#widget > h3"), 0.5, 0.5), [-150, 0]);
    await expect.poll(() => stateOf(page)).toEqual(showing("explorer"));
  });

  test("scrolls the explorer inside its height", async ({ page, serve }) => {
    const element = await openDeck(page, serve, "explorer");
    const top = async () => (await element.locator(".masthead").boundingBox()).y;
    const before = await top();
    await swipe(page, await spot(element, 0.97, 0.8), [0, -300]);
    await expect.poll(top).toBeLessThan(before - 200);
    expect(await stateOf(page)).toEqual(showing("explorer"));
  });
});

test.describe("as the deck scales", () => {
  const SIZES = [
    { width: 1920, height: 1400 },
    { width: 700, height: 560 },
  ];

  test.beforeEach(({ page }) => recordChartText(page));

  test("hovering over type 14 reads type 14", async ({ page, serve }) => {
    const element = await openDeck(page, serve, "widget");
    const [canvas, readout] = [chart(element, "fee"), card(element, "fee").locator(".readout")];
    for (const size of SIZES) {
      await page.mouse.move(0, 0);
      await expect(readout).toBeEmpty();
      await resize(page, size);
      const [, y] = await spot(canvas, 0.5, 0.5);
      await page.mouse.move((await textOnScreen(canvas, "14")).x, y);
      await expect(readout.locator("> b")).toHaveText(/\b14$/);
    }
  });

  test("a chart's text scales with it, and stays sharp", async ({ page, serve }) => {
    const canvas = chart(await openDeck(page, serve, "widget"), "fee");
    const width = async () => (await textOnScreen(canvas, "Fee (δ)")).width;
    const detail = () => canvas.evaluate((it) => it.width / it.getBoundingClientRect().width);
    const unscaled = (await width()) / (await page.evaluate(() => Reveal.getScale()));
    for (const size of SIZES) {
      const scale = await resize(page, size);
      await expect.poll(detail).toBeCloseTo(1, 1);
      expect((await width()) / scale / unscaled).toBeCloseTo(1, 1);
      // A deck that opens at this size must look the same as one that was resized to it.
      await page.reload();
      await atRest(page);
      await expect.poll(async () => (await width()) / scale / unscaled).toBeCloseTo(1, 1);
    }
  });
});

test("each element's work outlasts the deck's rebuilding, both ways", async ({ page, serve }) => {
  const answers = async (widget, explorer) => {
    await expectAnswer(page, `case2 with ${widget} aliens`, "#widget wifi-contracts");
    await expectAnswer(page, `case2 with ${explorer} aliens`, "#explorer wifi-contracts");
    await expect(field(page.locator("#widget"), "aliens")).toHaveValue(String(widget));
  };
  const element = await openDeck(page, serve, "widget");
  await field(element, "aliens").fill("200");
  await answers(200, 10);

  await page.setViewportSize(PHONE);
  await expect(page.locator(".scroll-page #widget")).toBeVisible();
  await answers(200, 10);
  // The HTML that the deck will restore was saved before this change.
  await field(element, "aliens").fill("2000");
  await answers(2000, 10);

  await page.setViewportSize(WIDE);
  await expect(page.locator(".scroll-page")).toHaveCount(0);
  await answers(2000, 10);
});

test.describe("on a 700 px slide", () => {
  const heightOf = (slide) => slide.evaluate((slide) => slide.scrollHeight);

  test("the widget fits under a heading, in the deck's theme", async ({ page, serve }) => {
    const element = await openDeck(page, serve, "widget");
    await expect(element.locator("canvas")).toHaveCount(2);
    for (const part of await element.locator("canvas, input, .sentence").all()) {
      await expect(part).toBeInViewport({ ratio: 0.99 });
    }
    expect(await heightOf(page.locator("#widget"))).toBeLessThanOrEqual(SLIDE_HEIGHT);
    await expectTheme(element, "dark");
  });

  test("the explorer fits its height, and scrolls inside", async ({ page, serve }) => {
    const element = await openDeck(page, serve, "explorer");
    expect(await heightOf(page.locator("#explorer"))).toBeLessThanOrEqual(SLIDE_HEIGHT);
    await expectScrollsInside(page, element);
  });

  // The deck centres a slide by its height, which it may measure before the element has loaded.
  test("the widget is on screen even if it loads after the deck", async ({ page, serve }) => {
    await page.route(/\.wasm/, async (route) => {
      await page.waitForFunction(() => window.Reveal?.isReady());
      await route.continue();
    });
    await page.setViewportSize({ width: 1280, height: 720 });
    await expect(await openDeck(page, serve, "widget")).toBeInViewport({ ratio: 0.99 });
  });
});

test("a slide keeps the premise folded, to leave room for the answer", async ({ page, serve }) => {
  const element = await openDeck(page, serve, "explorer");
  await expect(element.getByText("Who pays whom?")).toBeVisible();
  await expect(element.locator(".premise > p")).toHaveCount(0);
});
