// The class plan of docs/teaching.md: each link is opened, and gives what the plan has in bold.

import { readFileSync } from "node:fs";
import { field, open, settled, slider } from "./support/explorer.js";
import { expect, test } from "./support/fixtures.js";
import { STEPS, expectStep, guess, tour } from "./support/tour.js";

const plan = readFileSync("docs/teaching.md", "utf8");

const boldIn = (text) =>
  [...text.replaceAll("\n", " ").matchAll(/\*\*(.+?)\*\*/g)].map((match) => match[1]);

/** A figure counts only where it is not part of a longer one. */
function expectShown(quoted, shown) {
  const whole = (words) => new RegExp(`(?<![\\d.,])${words.replaceAll(".", "\\.")}(?![.,]?\\d)`);
  expect(quoted.filter((words) => !whole(words).test(shown))).toEqual([]);
}

for (const step of STEPS) {
  test(`the tour gives what the plan draws out of step ${step}`, async ({ page }) => {
    const row = plan.match(/^\| \d.*$/gm)[step - 1];
    await open(page, row.match(/`\?(.+?)`/)[1]);
    await expectStep(page, step);
    await guess(page);
    expect(boldIn(row)).not.toEqual([]);
    expectShown(boldIn(row), await tour(page).innerText());
  });
}

/** What each exercise asks the student to do. The page is read before and after each step. */
const EXERCISES = [
  [(page) => field(page, "aliens").fill("200")],
  ["7", "8", "20"].map((type) => (page) => slider(page, "type").fill(type)),
  [(page) => page.getByLabel("Owners start").selectOption("linus")],
];
const sections = plan.split(/^#+ /m).filter((section) => /^\d\./.test(section));

for (const [index, steps] of EXERCISES.entries()) {
  test(`the page gives the answer to exercise ${index + 1}`, async ({ page }) => {
    expect(sections).toHaveLength(EXERCISES.length);
    await open(page, sections[index].match(/^\?(.+)$/m)[1]);
    await expect(page.locator(".error, .notice", { hasText: /gnored|not allowed/ })).toHaveCount(0);
    let shown = await page.locator(".workspace").innerText();
    for (const step of steps) {
      await step(page);
      await settled(page);
      shown += `\n${await page.locator(".workspace").innerText()}`;
    }
    const quoted = boldIn(sections[index].split("Answer.")[1]);
    expect(quoted.length).toBeGreaterThan(2);
    expectShown(quoted, shown);
  });
}
