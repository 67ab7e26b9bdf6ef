// A short random walk through the real page. src/app/tests/walk/ is the long one.

import { open, scenarioOf, settled } from "./support/explorer.js";
import { expect, test } from "./support/fixtures.js";

const STEPS = 25;
const LESSONS = ["", "preset=cash&view=play", "preset=humps&hide=intro&lock=pmax&remember=1"];
const WALKS = Number(process.env.WALKS ?? LESSONS.length);
const TEXTS = ["3", "12", "0,5", "", "2x"];

/** Whole numbers below a limit, the same for each seed. */
function dice(seed) {
  let state = seed + 1;
  return (limit) => (state = (state * 48_271) % 2_147_483_647) % limit;
}

/** All that a reader can read, but for the last good result under an error, which a reload does not have. */
const readOf = (page) =>
  page.locator(".app").evaluate((app) => {
    const texts = (parts) => [...app.querySelectorAll(parts)].map((part) => part.textContent);
    const inputs = [...app.querySelectorAll("input:not([type=file]), select")];
    const isRefused = app.querySelector("[role=alert].error") !== null;
    return {
      errors: texts(".error"),
      controls: inputs
        .filter((input) => !isRefused || input.closest(".controls"))
        .map((input) => `${input.name}=${input.value}`),
      words: isRefused ? [] : texts(".page"),
      disabled: isRefused ? [] : texts("button:disabled"),
    };
  });

async function step(page, below) {
  const anyOf = async (selector) => {
    const found = page.locator(selector).filter({ visible: true });
    const count = await found.count();
    return count > 0 ? found.nth(below(count)) : null;
  };
  const kind = below(10);
  if (kind < 3) {
    const slider = await anyOf("input[type=range]:enabled:not([name=types])");
    await slider?.press(["Home", "PageUp", "ArrowLeft", "ArrowRight"][below(4)]);
  } else if (kind < 5) {
    const field = await anyOf(":is(.control, .strip, .editor) input[type=text]:enabled");
    await field?.fill(TEXTS[below(TEXTS.length)]);
    await field?.press("Enter");
  } else if (kind < 6) {
    const list = await anyOf("select:enabled");
    await list?.selectOption({ index: below(await list.locator("option").count()) });
  } else {
    const places =
      ".tabs, .controls .row, .strip, .editor, .error, .remark, .tour .words, .tour nav";
    await (await anyOf(`:is(${places}) button:enabled, .toolbar > button:enabled`))?.press("Enter");
  }
}

for (let seed = 0; seed < WALKS; seed++) {
  test(`walk ${seed} keeps its focus, says nothing senseless, and outlives each reload`, async ({
    page,
  }) => {
    const below = dice(seed);
    await open(page, LESSONS[seed % LESSONS.length]);
    await page.getByRole("tab", { selected: true }).focus();
    for (let made = 1; made <= STEPS; made++) {
      await step(page, below);
      await settled(page);
      await expect(page.locator(".app :focus")).toHaveCount(1);
      await expect(page.locator(".app")).not.toContainText(/NaN|undefined|is not allowed/);
      if (made % 5 > 0) continue;
      const [scenario, read] = [await scenarioOf(page), await readOf(page)];
      await page.reload();
      await settled(page);
      expect(await scenarioOf(page)).toBe(scenario);
      await expect.poll(() => readOf(page)).toEqual(read);
      await page.locator("summary").first().focus();
    }
  });
}
