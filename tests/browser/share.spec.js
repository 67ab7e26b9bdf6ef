// Share, the Embed builder and "Download this lesson".

import { readFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import AxeBuilder from "@axe-core/playwright";
import { expect, solution, test } from "./support/fixtures.js";
import { CORS, button, download, expectAnswer, expectWorking } from "./support/hosting.js";
import { field, openHostPage, selectedText } from "./support/hosting.js";
import { choose, inMenu, menuOf } from "./support/toolbar.js";

test.use({ permissions: ["clipboard-read", "clipboard-write"] });

const clipboard = (page) => page.evaluate(() => navigator.clipboard.readText());
const tick = (page, name) => page.getByRole("checkbox", { name, exact: true });
const HOSTILE = `</script><img src=x onerror=alert(1)>"'&amp; {{wasm}} $& é`;

async function share(page) {
  await choose(page, "Share");
  await expect(page.getByText("Link copied")).toBeVisible();
  return clipboard(page);
}

async function copyCode(page) {
  await button(page, "Copy the code").click();
  await expect(page.getByText("Copied.")).toBeVisible();
  return clipboard(page);
}

test("Share copies a link that opens the same answer", async ({ page, baseURL }) => {
  await page.goto("./?preset=case2&utm_source=mail");
  await expectWorking(page);
  const link = await share(page);
  expect(link).toBe(`${baseURL}?v=1&aliens=200`);
  await page.goto(link);
  await expectAnswer(page, "case2 with 200 aliens");
});

test("the menu stays open until Escape, its summary, or a press outside it", async ({ page }) => {
  await page.goto("./");
  const [summary, entry] = [menuOf(page).locator("summary"), button(page, "Embed")];
  await expect(summary).toHaveText("Share and more");
  for (const close of [
    () => page.keyboard.press("Escape").then(() => expect(summary).toBeFocused()),
    () => summary.click(),
    () => page.getByRole("heading", { level: 1 }).click(),
  ]) {
    await share(page);
    await expect(entry).toBeVisible();
    await close();
    await expect(entry).toBeHidden();
  }
});

test("an element's link points away from the page that it is in", async ({ page, serve }) => {
  const site = await serve({ headers: CORS });
  const element = '<wifi-contracts scenario="aliens=200"></wifi-contracts>';
  await openHostPage(page, serve, `<script src="${site}wifi-contracts.js"></script>${element}`);
  const demo = process.env.DEMO_URL?.replace(/\/?$/, "/") ?? `${site}index.html`;
  expect(await share(page)).toBe(`${demo}?v=1&aliens=200`);
});

test("in a sandbox, what cannot be copied or saved is shown selected", async ({
  page,
  serve,
  baseURL,
}) => {
  const src = `${baseURL}standalone.html?aliens=200`;
  const frame = `<iframe sandbox="allow-scripts" width="1200" height="850" src="${src}"></iframe>`;
  await openHostPage(page, serve, frame);
  const explorer = page.frameLocator("iframe");

  await choose(explorer, "Share");
  expect(await selectedText(explorer)).toBe(`${baseURL}standalone.html?v=1&aliens=200`);
  await page.keyboard.press("Escape");
  await expect(button(explorer, "Share")).toBeFocused();

  await choose(explorer, "Embed");
  await button(explorer, "Copy the code").click();
  expect(await selectedText(explorer)).toMatch(/^<iframe .*aliens=200.*<\/iframe>$/);
  await button(explorer, "Close").click();

  await choose(explorer, "Download this lesson");
  await openHostPage(page, serve, "", { files: { "index.html": await selectedText(explorer) } });
  await expectAnswer(page, "case2 with 200 aliens");
});

test("a link over 8,000 characters gives way to the lesson file", async ({ page }, testInfo) => {
  await page.goto(`./#counts=${Array(4100).fill(7)}`);
  const expected = await solution(page);
  await choose(page, "Share");
  const dialog = page.getByRole("dialog");
  await expect(dialog).toContainText("too long");
  const path = await download(page, button(dialog, "Download this lesson"), testInfo);
  await page.goto(pathToFileURL(path).href);
  expect(await solution(page)).toEqual(expected);
});

test("a lesson file runs offline, keeps text as text, and can be saved again", async ({
  page,
  context,
  baseURL,
}, testInfo) => {
  await page.goto(`./?${new URLSearchParams({ preset: "case2", title: HOSTILE, lock: "pmax" })}`);
  const first = await download(page, await inMenu(page, "Download this lesson"), testInfo);
  expect(readFileSync(first).length).toBeLessThan(1_500_000);

  await context.setOffline(true);
  await page.goto(`${pathToFileURL(first)}?download=1`);
  await expect(page.getByRole("heading", { name: HOSTILE })).toBeVisible();
  await expect(page).toHaveTitle(`${HOSTILE} – Wi-Fi Contracts`);
  await expect(page.locator("img[src=x]")).toHaveCount(0);
  await expect(field(page, "pmax")).not.toBeEditable();
  await expectWorking(page);
  expect(await share(page)).toContain(process.env.DEMO_URL ?? baseURL);

  const second = await download(page, await inMenu(page, "Download this lesson"), testInfo);
  await page.goto(pathToFileURL(second).href);
  await expectAnswer(page, "case2 with 200 aliens");
});

test("a lesson that cannot be fetched says so", async ({ page, context }) => {
  await page.goto("./");
  await solution(page);
  await context.setOffline(true);
  await choose(page, "Download this lesson");
  await expect(page.getByRole("dialog").getByRole("alert")).toContainText("could not be fetched");
});

test.describe("the Embed builder", () => {
  test.beforeEach(async ({ page, serve }) => {
    // The preview is in a closed shadow root.
    await page.addInitScript(() => {
      const attachShadow = Element.prototype.attachShadow;
      Element.prototype.attachShadow = function (options) {
        const root = attachShadow.call(this, options);
        if (options.mode === "closed") window.preview = () => root.firstChild;
        return root;
      };
    });
    await page.goto(`${await serve({ headers: CORS })}?preset=case2`);
    await choose(page, "Embed");
    await page.getByRole("textbox", { name: "Title" }).fill(HOSTILE);
    await tick(page, "See Price cap").uncheck();
    await tick(page, "See The paper").uncheck();
    await tick(page, "Change Owners").uncheck();
  });

  async function expectLesson(scope) {
    await expectWorking(scope);
    await expect(scope.getByRole("heading", { name: HOSTILE })).toBeVisible();
    await expect(field(scope, "pmax")).toHaveCount(0);
    await expect(field(scope, "owners")).not.toBeEditable();
    await expect(scope.getByText("The paper", { exact: true })).toHaveCount(0);
  }

  test("gives an iframe that shows what was ticked", async ({ page, serve }) => {
    await openHostPage(page, serve, await copyCode(page));
    await expectLesson(page.frameLocator("iframe"));
  });

  test("gives a tag that shows what was ticked", async ({ page, serve }) => {
    await page.getByRole("radio", { name: "Script tag" }).check();
    await openHostPage(page, serve, await copyCode(page));
    await expectLesson(page);
  });

  test("previews the lesson live, and leaves the page as it was", async ({ page }) => {
    const previewed = () => page.evaluate(() => window.preview().scenario);
    await expect.poll(previewed).toContain("hide=pmax,paper&lock=owners");
    await tick(page, "See Price cap").check();
    await expect.poll(previewed).toContain("hide=paper&lock=owners");

    const aliens = await page.waitForFunction(() =>
      window.preview().shadowRoot.querySelector("input[type=text][name=aliens]"),
    );
    await aliens.fill("200");
    await expect.poll(() => page.evaluate(() => window.preview().solution?.critical)).toEqual([9]);

    await expect(page.getByText("The preview shows a market that you changed there")).toBeVisible();

    await button(page, "Close").click();
    await expect(button(page, "Embed")).toBeFocused();
    expect(await page.locator("wifi-contracts").evaluate((own) => own.scenario)).toBe("v=1");
    await expect.poll(() => page.workers().length).toBe(1);
  });

  test("puts what was tried in the preview into the code, on request", async ({ page }) => {
    const aliens = await page.waitForFunction(() =>
      window.preview().shadowRoot.querySelector("input[type=text][name=aliens]"),
    );
    await aliens.fill("123");
    await page.getByRole("textbox", { name: "Instructions" }).fill("Try it");
    await expect
      .poll(() => page.evaluate(() => window.preview().scenario))
      .toMatch(/aliens=123.*Try/);
    await button(page, "Drop it").click();
    await expect.poll(() => page.evaluate(() => window.preview().scenario)).not.toContain("aliens");
    await button(page, "Undo that").click();
    await button(page, "Use the preview’s market").click();
    await expect(page.getByLabel("Code to paste")).toHaveValue(/aliens=123.*hide=pmax,paper/);
    await expect(button(page, "Use the preview’s market")).toBeHidden();
  });

  for (const colorScheme of ["light", "dark"]) {
    test(`meets WCAG 2.2 AA in ${colorScheme}, and fits a phone`, async ({ page }) => {
      await page.emulateMedia({ colorScheme, reducedMotion: "reduce" });
      await page.setViewportSize({ width: 320, height: 640 });
      const tags = ["wcag2a", "wcag2aa", "wcag21a", "wcag21aa", "wcag22aa"];
      expect((await new AxeBuilder({ page }).withTags(tags).analyze()).violations).toEqual([]);
      const dialog = page.getByRole("dialog");
      expect(await dialog.evaluate((box) => box.scrollWidth - box.clientWidth)).toBe(0);
    });
  }
});
