// The script tag and the element, in someone else's page.

import { expect, solution, test } from "./support/fixtures.js";
import { CORS, answerOf, expectAnswer, expectWorking, field } from "./support/hosting.js";
import { openHostPage } from "./support/hosting.js";

const CASE2 = '<wifi-contracts scenario="preset=case2"></wifi-contracts>';

let script;
test.beforeEach(async ({ serve }) => {
  script = `<script src="${await serve({ headers: CORS })}wifi-contracts.js"></script>`;
});

test("it loads from another origin, and solves in a worker", async ({ page, serve }) => {
  await openHostPage(page, serve, script + CASE2);
  await expectWorking(page);
  expect(page.workers()).toHaveLength(1);
});

test("several are independent, even when each brings the script", async ({ page, serve }) => {
  const elements = ["case1", "case3"].map(
    (name) => `${script}<wifi-contracts id="${name}" scenario="preset=${name}"></wifi-contracts>`,
  );
  await openHostPage(page, serve, elements.join(""));
  await field(page.locator("#case3"), "aliens").fill("2000");
  await expectAnswer(page, "case3 with 2000 aliens", "#case3");
  await expectAnswer(page, "case1 with 10 aliens", "#case1");
  await expect(field(page.locator("#case1"), "aliens")).toHaveValue("10");
});

test("it can be added, moved and removed at run time", async ({ page, serve }) => {
  await openHostPage(page, serve, `${script}<aside></aside>`);
  const element = await page.evaluateHandle(() => {
    const element = document.createElement("wifi-contracts");
    element.scenario = "preset=case2";
    return document.body.appendChild(element);
  });
  await expectWorking(page);

  await element.evaluate((element) => document.querySelector("aside").append(element));
  await expectAnswer(page, "case2 with 200 aliens", "aside wifi-contracts");

  await element.evaluate((element) => element.remove());
  await expect.poll(() => page.workers().length).toBe(0);
  expect(await element.evaluate((element) => element.scenario)).toContain("aliens=200");
});

test("it can be removed at any moment of starting", async ({ page, serve }) => {
  await openHostPage(page, serve, script + CASE2);
  await page.evaluate(async () => {
    const element = document.querySelector("wifi-contracts");
    for (let delay = 0; delay < 60; delay += 4) {
      element.remove();
      document.body.append(element);
      await new Promise((resolve) => setTimeout(resolve, delay));
    }
  });
  await expectWorking(page);
  await expect.poll(() => page.workers().length).toBe(1);
});

test("the property and the attribute set the scenario, and `solved` follows", async ({
  page,
  serve,
}) => {
  const early = `<script>document.querySelector("wifi-contracts").scenario = "preset=case1"</script>`;
  await openHostPage(page, serve, CASE2 + early + script);
  await expectAnswer(page, "case1 with 10 aliens");

  const answers = await page.locator("wifi-contracts").evaluate(async (element) => {
    const next = () =>
      new Promise((resolve) => {
        document.addEventListener("solved", () => resolve(element.solution), { once: true });
      });
    element.scenario = { preset: "case1", aliens: 200 };
    const atOnce = element.scenario;
    const first = await next();
    element.setAttribute("scenario", "preset=case3");
    return { atOnce, first, second: await next() };
  });
  expect(answers.atOnce).toContain("aliens=200");
  expect(answers.first).toMatchObject(answerOf("case1 with 200 aliens"));
  expect(answers.second).toMatchObject(answerOf("case3 with 10 aliens"));
});

test("the host's CSS does not reach it", async ({ page, serve }) => {
  const box =
    "<style>wifi-contracts { position: absolute; inset: 0 auto auto 0; width: 1100px }</style>";
  const hostile = `<style>
    html { font-size: 40px; direction: rtl }
    * { color: red !important; font: italic 2em/3 cursive !important; letter-spacing: 4px;
        text-transform: uppercase; text-align: right; white-space: pre; --ink: lime }
    button, input, canvas, div, p { display: none !important }
  </style>`;
  async function look(styles) {
    await openHostPage(page, serve, styles + script + CASE2);
    await expectAnswer(page, "case2 with 10 aliens");
    return page.locator("wifi-contracts").evaluate((element) =>
      [...element.shadowRoot.querySelectorAll("h1, h2, p, label, button, input")].map((part) => {
        const { color, font, letterSpacing, textTransform, textAlign } = getComputedStyle(part);
        return [color, font, letterSpacing, textTransform, textAlign, part.offsetWidth].join();
      }),
    );
  }
  const plain = await look(box);
  expect(plain.length).toBeGreaterThan(20);
  expect(await look(box + hostile)).toEqual(plain);
});

test("it leaves the host's focus, scroll, address and title alone", async ({ page, serve }) => {
  const body = `<input id="mine" autofocus><div style="height: 2000px"></div>${script}${CASE2}`;
  await openHostPage(page, serve, body);
  await page.goto(`${page.url()}?aliens=2000#week-3`);
  const address = page.url();
  await expectAnswer(page, "case2 with 10 aliens");
  await expect(page.locator("#mine")).toBeFocused();
  expect(await page.evaluate(() => scrollY)).toBe(0);
  await expectWorking(page);
  expect(page.url()).toBe(address);
  await expect(page).toHaveTitle("Course");
});

test("the example course page works", async ({ page }) => {
  await page.goto("course.html");
  await expect(page.locator("#tally")).toContainText("200 owners choose to be Bills");
  await field(page.locator("#aliens"), "aliens").fill("200");
  await expect(page.locator("#tally")).toContainText("128 owners choose to be Bills");
  expect((await solution(page, "#menu")).audit.passed).toBe(true);
  await expect(page.locator("#menu canvas").first()).toBeVisible();
});
