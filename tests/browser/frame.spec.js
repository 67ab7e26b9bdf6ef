// The page in an iframe, and its messages.

import { expect, test } from "./support/fixtures.js";
import { answerOf, expectAnswer, expectWorking, openHostPage } from "./support/hosting.js";

const RECORD = `<script>
  const heard = [];
  addEventListener("message", (event) => heard.push(event.data));
</script>`;

const lastHeard = (page, name) =>
  page.evaluate(`heard.findLast((data) => (data.type ?? data.subject) === "${name}") ?? {}`);

test("a scenario can be set as soon as the frame has loaded", async ({ page, serve, baseURL }) => {
  const set = "{ type: 'wifi-contracts:set', scenario: 'preset=case3&aliens=200' }";
  const frame = `<iframe src="${baseURL}" onload="this.contentWindow.postMessage(${set}, '*')">`;
  await openHostPage(page, serve, `${RECORD}${frame}</iframe>`);
  await expect
    .poll(() => lastHeard(page, "wifi-contracts:solved"))
    .toMatchObject({
      scenario: expect.stringContaining("aliens=200"),
      solution: answerOf("case3 with 200 aliens"),
    });
});

test("only the parent is obeyed, and other messages are ignored", async ({
  page,
  serve,
  baseURL,
}) => {
  await openHostPage(
    page,
    serve,
    `<iframe src="${baseURL}?preset=case2"></iframe><iframe></iframe>`,
  );
  const explorer = page.frameLocator("iframe[src]");
  await expectAnswer(explorer, "case2 with 10 aliens");
  const [, frame, sibling] = page.frames();
  const scenario = () => frame.evaluate(() => document.querySelector("wifi-contracts").scenario);
  const before = await scenario();
  await frame.evaluate(() => {
    window.received = 0;
    addEventListener("message", () => (window.received += 1));
  });
  await sibling.evaluate(() => {
    parent.frames[0].postMessage({ type: "wifi-contracts:set", scenario: "preset=case1" }, "*");
  });
  await page.evaluate(() => {
    for (const data of [null, "text", { type: "other" }, { type: "wifi-contracts:set" }]) {
      frames[0].postMessage(data, "*");
    }
  });
  await expect.poll(() => frame.evaluate(() => window.received)).toBe(5);
  expect(await scenario()).toBe(before);
});

test("the height follows the content, down as well as up", async ({ page, serve, baseURL }) => {
  const resize = `<script>addEventListener("message", ({ data }) => {
    if (data.subject === "lti.frameResize") document.querySelector("iframe").height = data.height;
  })</script>`;
  await openHostPage(
    page,
    serve,
    `${RECORD}${resize}<iframe width="800" src="${baseURL}"></iframe>`,
  );
  const frame = page.frames()[1];
  await expect(frame.locator("canvas").first()).toBeVisible();
  const overflow = () => frame.evaluate(() => document.documentElement.scrollHeight - innerHeight);
  const height = async () => (await lastHeard(page, "wifi-contracts:height")).height;
  await expect.poll(height).toBeGreaterThan(900);
  await expect.poll(overflow).toBe(0);

  const scenario = "hide=intro,controls,contract,why,sweep,play,algorithm,paper";
  await page.evaluate(
    (scenario) => frames[0].postMessage({ type: "wifi-contracts:set", scenario }, "*"),
    scenario,
  );
  await expect.poll(height).toBeLessThan(600);
  await expect.poll(overflow).toBe(0);
});

test("it is usable in a frame fixed at 400 px, and takes no focus", async ({
  page,
  serve,
  baseURL,
}) => {
  const frame = `<iframe width="700" height="400" src="${baseURL}?preset=case2"></iframe>`;
  await openHostPage(page, serve, `<input autofocus>${frame}`);
  const explorer = page.frameLocator("iframe");
  await expectAnswer(explorer, "case2 with 10 aliens");
  await expect(page.locator("input")).toBeFocused();
  await expectWorking(explorer);

  // Playwright's pointer refuses a control that something else covers.
  await explorer.locator("input[type=range][name=peak]").click({ trial: true });
  const chart = explorer.locator("canvas").last();
  await chart.scrollIntoViewIfNeeded();
  await expect(chart).toBeInViewport({ ratio: 0.9 });
  const root = explorer.locator("html");
  expect(await root.evaluate((html) => html.scrollWidth - html.clientWidth)).toBe(0);
});
