// Your turn, played as a game.

import { planeOf, recordChartText } from "./support/chart-text.js";
import { button, card, dataOf, drag, keyOf, numbersIn, open } from "./support/explorer.js";
import { settled, slider, tab, total } from "./support/explorer.js";
import { expect, test } from "./support/fixtures.js";

const LAPTOP = { width: 1366, height: 768 };
const PHONE = { width: 390, height: 844 };
const HANDLE_RADIUS = 10;

const board = (page) => page.locator(".score");
const canvasOf = (page) => card(page, "your-menu").locator("canvas");

/** The reader's score, the goal, and the solver's score. */
async function scores(page) {
  await settled(page);
  return numbersIn(await board(page).locator(".row").innerText());
}

async function plane(page) {
  await settled(page);
  await canvasOf(page).scrollIntoViewIfNeeded();
  return planeOf(canvasOf(page));
}

test.use({ viewport: LAPTOP });
test.beforeEach(({ page }) => recordChartText(page));

test("a game is won with the mouse, and a reload keeps the score", async ({ page }) => {
  await open(page);
  await tab(page, "Your turn").click();
  await expect(board(page)).toContainText("534.73");
  await expect(board(page)).not.toHaveClass(/won/);
  await button(page, "Start a game").click();
  const [first, goal, solver] = await scores(page);
  expect(first).toBeLessThan(goal);
  expect(solver).toBe(534.73);
  await expect(board(page)).not.toHaveClass(/won/);

  const { handles, at } = await plane(page);
  expect(handles).toHaveLength(1);
  await drag(page, handles[0], at(10, 0.45));
  await expect(board(page)).toHaveClass(/won/);
  const won = await scores(page);
  expect(won[0]).toBeGreaterThanOrEqual(goal);
  const menu = await keyOf(page, "menu");
  const game = await page.evaluate(
    (menu) => window.WifiContracts.play(menu, "preset=intro", "bills"),
    menu,
  );
  expect(won[0]).toBeCloseTo(game.profit.published, 2);

  await expect(page).toHaveURL(new RegExp(`menu=${menu}.*start=bills`));
  await page.reload();
  expect(await scores(page)).toEqual(won);
  await expect(board(page)).toHaveClass(/won/);
});

for (const viewport of [LAPTOP, { width: 1920, height: 1080 }, PHONE]) {
  test.describe(`at ${viewport.width} × ${viewport.height}`, () => {
    test.use({ viewport });

    test("under a drag the score stays in sight, and the axes hold still", async ({ page }) => {
      await open(page, "view=play&menu=10:0&start=bills");
      const { ticks, handles, at } = await plane(page);
      const seen = new Set();
      await page.mouse.move(...handles[0]);
      await page.mouse.down();
      // Through a win, a collapse and a bonus, each of which has its own words.
      for (const item of [
        [10, 0.2],
        [10, 0.45],
        [9, 2.5],
        [2, -2],
        [6, -0.5],
      ]) {
        await page.mouse.move(...at(...item), { steps: 3 });
        seen.add((await scores(page))[0]);
        await expect(board(page).locator("b")).toBeInViewport({ ratio: 1 });
        expect((await planeOf(canvasOf(page))).ticks, `at ${item}`).toEqual(ticks);
      }
      await page.mouse.up();
      await settled(page);
      expect((await planeOf(canvasOf(page))).ticks).toEqual(ticks);
      expect(seen.size).toBe(5);
    });

    test("the readout covers no handle", async ({ page }) => {
      await open(page, "view=play&menu=0.5:2.5,2:-2,5:2.5,6:0,9.5:2.5,10:-2");
      const { handles } = await plane(page);
      expect(handles).toHaveLength(6);
      const readout = card(page, "your-menu").locator(".readout");
      for (const handle of handles) {
        await page.mouse.move(...handle);
        await expect(readout).not.toBeEmpty();
        const box = await readout.boundingBox();
        const isCovered = ([x, y]) =>
          Math.abs(x - box.x - box.width / 2) < box.width / 2 + HANDLE_RADIUS &&
          Math.abs(y - box.y - box.height / 2) < box.height / 2 + HANDLE_RADIUS;
        expect(handles.filter(isCovered)).toEqual([]);
      }
    });
  });
}

test("a collapse can be stepped through, a type at a time", async ({ page }) => {
  await open(page, "view=play&menu=10:1.5&start=bills");
  const { moves } = await page.evaluate(() =>
    window.WifiContracts.play("10:1.5", "preset=intro", "bills"),
  );
  const bills = async () => total(await dataOf(page, "members"), /^Item/);
  expect(moves.length).toBeGreaterThan(10);
  expect(await bills()).toBe(0);
  await button(page, "Back a move").click();
  expect(await bills()).toBe(moves.at(-1).owners);

  await slider(page, "move").press("Home");
  let left = 200;
  expect(await bills()).toBe(left);
  for (const { type, owners } of moves.slice(0, -1)) {
    await button(page, "Next move").click();
    const caption = card(page, "members").locator("figcaption");
    await expect(caption).toContainText(new RegExp(`Type ${type} .*Linus`));
    left -= owners;
    if (type % 5 === 0) expect(await bills()).toBe(left);
  }
  await button(page, "Next move").click();
  expect(await bills()).toBe(0);
  await expect(button(page, "Next move")).toBeDisabled();
});
