// Drives the explorer as a reader does, and reads what it shows.

import { readFileSync } from "node:fs";
import { expect } from "./fixtures.js";

const cases = JSON.parse(readFileSync("tests/reference/cases.json", "utf8"));

export const reference = (name) => cases.find((entry) => entry.name === name);

export const slider = (page, name) => page.locator(`input[type=range][name="${name}"]`);
export const field = (page, name) => page.locator(`input[type=text][name="${name}"]`);
export const card = (page, name) => page.locator(`figure[data-name="${name}"]`);
export const button = (scope, name) => scope.getByRole("button", { name, exact: true });
export const stat = (page, kind) => page.locator(`.stats .${kind} b`);

export const tab = (page, name) => page.getByRole("tab", { name, exact: true });
export const wayIntoTour = (page) => page.getByRole("button", { name: /^Take the .*tour$/i });

/** The numbers in a text, as the page writes them. */
export const numbersIn = (text) =>
  (text.match(/−?\d+(,\d{3})*(\.\d+)?/g) ?? []).map((number) =>
    Number(number.replace("−", "-").replaceAll(",", "")),
  );

export async function open(page, query = "") {
  await page.goto(`./?${query}`);
  await settled(page);
}

/** Waits until every worker has had its last word. */
export const settled = (page) => expect(page.locator(".app")).toHaveAttribute("data-busy", "false");

export async function solutionOf(page) {
  await settled(page);
  return page.locator("wifi-contracts").evaluate((element) => element.solution);
}

export const scenarioOf = (page) =>
  page.locator("wifi-contracts").evaluate((element) => element.scenario);

export const keyOf = async (page, key) => new URLSearchParams(await scenarioOf(page)).get(key);

/** Presses arrow keys on a slider until the field beside it shows `target`. */
export async function slideTo(page, name, target) {
  const value = async () => Number(await field(page, name).inputValue());
  const key = (await value()) < target ? "ArrowRight" : "ArrowLeft";
  for (let presses = 0; presses < 200 && (await value()) !== target; presses++) {
    await slider(page, name).press(key);
  }
  expect(await value()).toBe(target);
  await settled(page);
}

/** The position on screen of a point given as shares of an element's width and height. */
export async function spot(locator, across, down) {
  await locator.scrollIntoViewIfNeeded();
  const box = await locator.boundingBox();
  return [box.x + across * box.width, box.y + down * box.height];
}

export async function drag(page, from, to) {
  await page.mouse.move(...from);
  await page.mouse.down();
  await page.mouse.move(...to, { steps: 8 });
  await page.mouse.up();
  await settled(page);
}

/** Clicks a button that saves a file, and gives the file's bytes. */
export async function saved(page, control) {
  const [download] = await Promise.all([page.waitForEvent("download"), control.click()]);
  return readFileSync(await download.path());
}

/** The button that saves a chart or a table in a format. A chart's come with its table. */
export async function saveButton(scope, name, format) {
  const unfold = card(scope, name).getByRole("button", { name: /^Table/, expanded: false });
  const save = card(scope, name).getByRole("button", { name: new RegExp(`as ${format}$`) });
  await expect(unfold.or(save)).toBeVisible();
  if (await unfold.isVisible()) await unfold.click();
  return save;
}

/** A chart's or table's data in full precision, as rows under their headings. */
export async function dataOf(page, name) {
  await settled(page);
  const csv = await saved(page, await saveButton(page, name, "CSV"));
  const cells = (line) => [...`${line},`.matchAll(/"([^"]*)",|([^,]*),/g)].map((m) => m[1] ?? m[2]);
  const isData = (line) => !line.startsWith("# ");
  const [headings, ...rows] = new TextDecoder()
    .decode(csv)
    .trimEnd()
    .split("\n")
    .filter(isData)
    .map(cells);
  const typed = (text) => (text === "" ? null : Number.isNaN(Number(text)) ? text : Number(text));
  return rows.map((row) => Object.fromEntries(row.map((text, at) => [headings[at], typed(text)])));
}

/** The sum, over some rows, of the columns whose names match. */
export const total = (rows, columns) =>
  rows
    .flatMap(Object.entries)
    .reduce((sum, [name, value]) => sum + (columns.test(name) ? value : 0), 0);

/** The reference values agree to 1e-9, relative. */
export function expectClose(actual, expected) {
  expect(Math.abs(actual - expected)).toBeLessThanOrEqual(1e-9 * Math.max(1, Math.abs(expected)));
}

/** Checks the solution, and the profits on screen, against a reference case. */
export async function expectReference(page, name) {
  const expected = reference(name);
  const solution = await solutionOf(page);
  expect(solution.critical).toEqual(expected.critical);
  expect(solution.audit.passed).toBe(true);
  for (const kind of ["published", "cash"]) {
    expectClose(solution.profit[kind], expected.profit[kind]);
    const cents = { minimumFractionDigits: 2, maximumFractionDigits: 2 };
    const shown = expected.profit[kind].toLocaleString("en", cents).replace("-", "−");
    await expect(stat(page, kind)).toHaveText(shown);
  }
  const bills = solution.types.filter((row) => row.role === "bill");
  expect(bills).toHaveLength(expected.bills.length);
  for (const bill of expected.bills) {
    const row = bills.find((row) => row.type === bill.type && row.class === bill.class);
    for (const column of ["price", "fee", "payoff"]) expectClose(row[column], bill[column]);
  }
}

/** How many of a canvas's pixels have this colour. */
export const pixelsOf = (canvas, colour) =>
  canvas.evaluate((canvas, colour) => {
    const { data } = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height);
    let count = 0;
    for (let at = 0; at < data.length; at += 4) {
      if (colour.every((part, index) => data[at + index] === part)) count++;
    }
    return count;
  }, colour);
