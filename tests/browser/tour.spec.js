// The tour: its steps, the way through it, and the lessons that show or hide it.

import { planeOf, recordChartText } from "./support/chart-text.js";
import { button, card, drag, keyOf, numbersIn, open, scenarioOf } from "./support/explorer.js";
import { settled, slider, stat, tab, wayIntoTour } from "./support/explorer.js";
import { expect, test } from "./support/fixtures.js";
import { CORS, openHostPage } from "./support/hosting.js";
import { choose } from "./support/toolbar.js";
import { STEPS, expectStep, guess, guesses, reasons, tour, way } from "./support/tour.js";

const LAST = STEPS.at(-1);

async function expectSound(page) {
  await settled(page);
  await expect(tour(page).locator("figure[data-name] canvas").first()).toBeVisible();
  const drawn = await tour(page)
    .locator("canvas")
    .evaluateAll((all) => all.flatMap(({ texts }) => texts.map(({ text }) => text)));
  expect(drawn.length).toBeGreaterThan(2);
  const words = [await tour(page).innerText(), ...drawn].join("\n");
  expect(words).not.toMatch(/NaN|\binf\b|∞|undefined|\*/);
  await expect(page.getByRole("alert")).toHaveCount(0);
}

test.beforeEach(({ page }) => recordChartText(page));

for (const step of STEPS) {
  test(`step ${step} has a link and a figure, and gives its reasons after a guess`, async ({
    page,
  }) => {
    await open(page, `view=tour&step=${step}`);
    await expectStep(page, step);
    await expectSound(page);
    await expect(reasons(page)).toBeEmpty();
    await expect(tour(page).locator(".right")).toHaveCount(0);

    const markings = [];
    for (const [nth, choice] of (await guesses(page).all()).entries()) {
      await guess(page, nth);
      await expect(choice).toHaveAttribute("aria-pressed", "true");
      const isRight = await choice.evaluate(({ classList }) => classList.contains("right"));
      await expect(reasons(page)).toContainText(isRight ? /^Right/ : /^Not/);
      markings.push(isRight);
    }
    expect(markings.length).toBeGreaterThan(1);
    expect(markings.filter(Boolean)).toHaveLength(1);
    expect(await reasons(page).locator("p").count()).toBeGreaterThan(1);
    await expectSound(page);

    const dials = await tour(page).getByRole("slider").all();
    expect(dials.length).toBeGreaterThan(0);
    for (const dial of dials) {
      const shown = [];
      for (const end of ["Home", "End"]) {
        await dial.press(end);
        await expectSound(page);
        shown.push(await tour(page).locator(".sheet").innerText());
        shown.push(
          await tour(page)
            .locator("canvas")
            .first()
            .evaluate((it) => it.toDataURL()),
        );
      }
      expect(shown.slice(0, 2)).not.toEqual(shown.slice(2));
    }
  });
}

test("Next and Back need no guess, and the address follows them", async ({ page }) => {
  await open(page);
  await wayIntoTour(page).click();
  await expectStep(page, 1);
  for (const step of STEPS.slice(1)) {
    await way(page, "Next").click();
    await expectStep(page, step);
    await expect(page).toHaveURL(new RegExp(`view=tour.*step=${step}$`));
  }
  await page.reload();
  await expectStep(page, LAST);
  for (const step of STEPS.slice(0, -1).reverse()) {
    await way(page, "Back").click();
    await expectStep(page, step);
  }
  await way(page, "Step 7").click();
  await expectStep(page, 7);
});

test("a guess and a slider belong to their own step", async ({ page }) => {
  await open(page, "view=tour&step=2");
  const resting = await slider(page, "tour.1").inputValue();
  await way(page, "Back").click();
  await expectStep(page, 1);
  await guess(page);
  await slider(page, "tour.1").press("End");
  await way(page, "Next").click();
  await expectStep(page, 2);
  await expect(reasons(page)).toBeEmpty();
  await expect(slider(page, "tour.1")).toHaveValue(resting);
});

test.describe("by keyboard alone", () => {
  const hasFocus = (part) => part.evaluate((part) => part.matches(":focus"));

  async function tabTo(page, part) {
    for (let presses = 0; presses < 40 && !(await hasFocus(part)); presses++) {
      await page.keyboard.press("Tab");
    }
    await expect(part).toBeFocused();
  }

  test("a reader enters, guesses, moves a slider, and goes to the end and back", async ({
    page,
  }) => {
    await open(page);
    await tabTo(page, wayIntoTour(page));
    await page.keyboard.press("Enter");
    await expectStep(page, 1);
    await tabTo(page, guesses(page).first());
    await page.keyboard.press("Space");
    await expect(reasons(page)).not.toBeEmpty();
    await settled(page);
    await tabTo(page, slider(page, "tour.1"));
    const before = await card(page, "sum").innerText();
    await page.keyboard.press("ArrowRight");
    await expect.poll(() => card(page, "sum").innerText()).not.toBe(before);

    await tabTo(page, way(page, "Next"));
    for (const step of STEPS.slice(1)) {
      await page.keyboard.press("Enter");
      await expectStep(page, step);
      await expect(way(page, step === LAST ? "Finish" : "Next")).toBeFocused();
    }
    await tabTo(page, way(page, "Back"));
    for (const step of STEPS.slice(0, -1).reverse()) {
      await page.keyboard.press("Enter");
      await expectStep(page, step);
    }
  });

  test("quick presses of Next are all counted", async ({ page }) => {
    await open(page, "view=tour");
    await way(page, "Next").focus();
    // On a slow machine, presses come faster than renders.
    const session = await page.context().newCDPSession(page);
    await session.send("Emulation.setCPUThrottlingRate", { rate: 6 });
    for (let step = 1; step < LAST; step++) await page.keyboard.press("Enter");
    await expectStep(page, LAST);
  });
});

test("step 4's best price is found by dragging the handle", async ({ page }) => {
  await open(page, "view=tour&step=4");
  const best = await page.evaluate(() => window.WifiContracts.solve("preset=two"));
  const [score, canvas] = [page.locator(".score"), card(page, "indifference").locator("canvas")];
  await expect(score).toContainText(best.profit.cash.toFixed(2));
  await canvas.scrollIntoViewIfNeeded();
  const { ticks } = await planeOf(canvas);

  async function dragTo(price) {
    const { handles, at } = await planeOf(canvas);
    await drag(page, handles[0], [at(price, 0)[0], handles[0][1]]);
    expect(Number(await slider(page, "tour.1").inputValue())).toBeCloseTo(price, 0);
    expect((await planeOf(canvas)).ticks).toEqual(ticks);
    return numbersIn(await score.locator("b").innerText())[0];
  }
  for (const price of [8, 1]) {
    expect(await dragTo(price)).toBeLessThan(best.profit.cash - 1);
    await expect(score).not.toHaveClass(/won/);
  }
  expect(await dragTo(best.menu[0].price)).toBeCloseTo(best.profit.cash, 0);
  await expect(score).toHaveClass(/won/);
  await expect(score).toBeInViewport({ ratio: 1 });
});

test("the tour ends in the explorer, on the reader's own market", async ({ page }) => {
  await open(page, `preset=mobility&view=tour&step=${LAST}`);
  await expect(tour(page)).toContainText("155 Bills");
  await way(page, "Finish").click();
  await expect(tab(page, "Contract")).toHaveAttribute("aria-selected", "true");
  await expect(page.locator(".sentence")).toContainText("1,400 of 4,000");
  await expect(stat(page, "published")).toHaveText("12,013.75");
  await expect(page.getByLabel("Scenario")).toHaveValue("mobility");
  expect(await keyOf(page, "step")).toBeNull();
});

test("leaving the tour keeps the reader's own market", async ({ page }) => {
  await open(page, "preset=case2&aliens=200");
  const before = await scenarioOf(page);
  await wayIntoTour(page).click();
  await expectStep(page, 1);
  await button(page, "Leave the tour").click();
  await expect(card(page, "price")).toBeVisible();
  expect(await scenarioOf(page)).toBe(before);
});

test.describe("one step alone", () => {
  async function expectAlone(scope) {
    await expect(card(scope, "indifference").locator("canvas")).toBeVisible();
    await expect(
      scope.locator("nav, .toolbar, .premise, .controls, [role=tab], .sentence"),
    ).toHaveCount(0);
    await expect(button(scope, "Leave the tour")).toHaveCount(0);
    await guess(scope);
    await button(scope, "Show me the best price").click();
    await expect(scope.locator(".score")).toHaveClass(/won/);
  }

  test("works in an element", async ({ page, serve }) => {
    const script = `<script src="${await serve({ headers: CORS })}wifi-contracts.js"></script>`;
    const element = '<wifi-contracts scenario="only=tour&amp;step=4"></wifi-contracts>';
    await openHostPage(page, serve, script + element);
    await expectAlone(page);
  });

  test("comes from the Embed builder", async ({ page, serve }) => {
    await open(page);
    await choose(page, "Embed");
    await page.locator("[name=lesson-shape]").selectOption("tour");
    await page.locator("[name=lesson-step]").selectOption("4");
    await expect(page.getByLabel("Code to paste")).toHaveValue(/step=4/);
    await openHostPage(page, serve, await page.getByLabel("Code to paste").inputValue());
    await expectAlone(page.frameLocator("iframe"));
  });

  test("is what hide=step and lock=step leave", async ({ page }) => {
    await open(page, "view=tour&step=4&hide=step");
    await expect(card(page, "indifference")).toBeVisible();
    await expect(tour(page).getByRole("navigation")).toHaveCount(0);
    await open(page, "view=tour&step=4&lock=step");
    await expect(way(page, "Next")).toBeDisabled();
    await expect(tour(page).locator("nav button:enabled")).toHaveCount(0);
    await guess(page);
  });
});

test("at 320 px, each step starts in sight and never scrolls sideways", async ({ page }) => {
  await page.setViewportSize({ width: 320, height: 568 });
  await open(page, "view=tour");
  const width = () => page.evaluate(() => document.documentElement.scrollWidth);
  for (const step of STEPS) {
    await expectStep(page, step);
    await expect(tour(page).getByRole("heading", { level: 2 })).toBeInViewport();
    expect(await width(), `step ${step}`).toBe(320);
    await guess(page);
    expect(await width(), `step ${step}, with its reasons`).toBe(320);
    await way(page, step === LAST ? "Finish" : "Next").click();
  }
});

for (const part of ["intro", "contract", "why", "play", "launch", "sweep", "algorithm", "paper"]) {
  test(`hide=${part} hides the way into the tour, unless view names it`, async ({ page }) => {
    await open(page, `hide=${part}`);
    await expect(page.locator(".sentence")).toBeVisible();
    await expect(page.getByRole("button", { name: /tour/i })).toHaveCount(0);

    await open(page, `hide=${part}&view=tour`);
    await expectStep(page, 1);
    await button(page, "Leave the tour").click();
    await wayIntoTour(page).click();
    await expectStep(page, 1);
  });
}
