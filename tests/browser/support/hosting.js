// What the tests of embedding share: host pages, and answers from the reference cases.

import { readFileSync } from "node:fs";
import { expect } from "./fixtures.js";

export const CORS = { "Access-Control-Allow-Origin": "*" };

const cases = JSON.parse(readFileSync("tests/reference/cases.json", "utf8"));

export function reference(name) {
  return cases.find((entry) => entry.name === name);
}

/** An HTML document around a body. */
export function html(body) {
  return `<!doctype html><html lang="en"><meta charset="utf-8"><title>Course</title><body>${body}`;
}

/** Opens a page with this body, on an origin of its own. */
export async function openHostPage(page, serve, body, options) {
  await page.goto(await serve({ folder: null, files: { "index.html": html(body) }, ...options }));
}

/** The part of a solution that a reference case fixes, for `toMatchObject`. */
export function answerOf(name) {
  const { critical, profit } = reference(name);
  return {
    critical,
    profit: {
      published: expect.closeTo(profit.published, 5),
      cash: expect.closeTo(profit.cash, 5),
    },
    audit: { passed: true },
  };
}

/** Waits until an element shows the answer of a reference case. */
export async function expectAnswer(scope, name, selector = "wifi-contracts") {
  await expect
    .poll(() => scope.locator(selector).evaluate((element) => element.solution ?? {}))
    .toMatchObject(answerOf(name));
}

export function field(scope, key) {
  return scope.locator(`input[type=text][name=${key}]`);
}

/** An explorer that was opened on `preset=case2` solves it, and follows a control. */
export async function expectWorking(scope) {
  await expectAnswer(scope, "case2 with 10 aliens");
  await expect(scope.locator("figure canvas").first()).toBeVisible();
  await field(scope, "aliens").fill("200");
  await expectAnswer(scope, "case2 with 200 aliens");
}

export function button(scope, name) {
  return scope.getByRole("button", { name, exact: true });
}

/** Presses a button, and saves the file that it downloads. */
export async function download(page, control, testInfo) {
  const [file] = await Promise.all([page.waitForEvent("download"), control.click()]);
  const path = testInfo.outputPath(file.suggestedFilename());
  await file.saveAs(path);
  return path;
}

/** The code block under `<!-- snippet: NAME -->` in docs/embedding.md. */
export function snippet(name) {
  const manual = readFileSync("docs/embedding.md", "utf8");
  return manual.split(`<!-- snippet: ${name} -->`)[1].match(/```\w+\n(.*?)```/s)[1];
}

/** The selected text of the text box that has, or is about to get, the focus. */
export function selectedText(scope) {
  return scope
    .locator("textarea:focus")
    .evaluate((box) => box.value.slice(box.selectionStart, box.selectionEnd));
}
