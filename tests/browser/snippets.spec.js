// Runs the snippets of docs/embedding.md as they are written.

import { expect, solution, test } from "./support/fixtures.js";
import { answerOf, expectAnswer, field, html, snippet } from "./support/hosting.js";

async function open(page, serve, ...names) {
  const site = await serve({ path: "/explorer/" });
  const course = new URL("/course", site).href;
  const body = html(names.map(snippet).join(""));
  await page.route(course, (route) => route.fulfill({ contentType: "text/html", body }));
  await page.goto(course);
}

const solve = (page, scenario) => page.evaluate((text) => WifiContracts.solve(text), scenario);

test("the iframe, with its height and its messages", async ({ page, serve }) => {
  await open(page, serve, "iframe", "height", "messages");
  const frame = page.frames()[1];
  await expect(field(frame, "aliens")).toHaveValue("400");
  await expect(field(frame, "owners")).not.toBeEditable();
  await expect(page.locator("iframe")).not.toHaveAttribute("height", "900");
  await expect
    .poll(() => frame.evaluate(() => document.documentElement.scrollHeight - innerHeight))
    .toBe(0);

  await page.locator("#crowd").click();
  const { profit } = await solve(frame, "preset=case1&aliens=1000");
  await expect(page.locator("#cash")).toHaveText(profit.cash.toFixed(2));
});

test("the lesson file in a sandbox", async ({ page, serve }) => {
  await open(page, serve, "sandbox");
  await expectAnswer(page.frameLocator("iframe"), "two humps pool below the cap");
});

test("the element", async ({ page, serve }) => {
  await open(page, serve, "element");
  expect(await solution(page)).toEqual(await solve(page, "preset=case1&aliens=400"));
});

test("one step of the tour", async ({ page, serve }) => {
  await open(page, serve, "tour-step");
  await expect(page.locator(".score")).toContainText("619.49");
  await expect(page.getByRole("navigation")).toHaveCount(0);
});

test("the functions", async ({ page, serve }) => {
  await open(page, serve, "api");
  await expect(page.locator("#answers")).not.toBeEmpty();
  const answers = JSON.parse(await page.locator("#answers").textContent());
  expect(answers.solution).toMatchObject(answerOf("mobility at 0.6"));
  expect(answers.points.map((point) => point.value)).toEqual([0, 100, 200, 300, 400]);
  expect(answers.points[2].profit).toEqual(answerOf("case2 with 200 aliens").profit);
  expect(answers.outcome).toMatchObject({ settled: true, audit: { passed: true } });
});
