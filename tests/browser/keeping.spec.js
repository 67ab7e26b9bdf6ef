// The second action: a reload, Back, an undo, a change of mind.

import { pathToFileURL } from "node:url";
import { button, field, open, scenarioOf, settled, slider, tab } from "./support/explorer.js";
import { solutionOf, wayIntoTour } from "./support/explorer.js";
import { expect, test } from "./support/fixtures.js";
import { download, html } from "./support/hosting.js";
import { choose, inMenu, menuOf } from "./support/toolbar.js";
import { guess, reasons, way } from "./support/tour.js";

const remark = (page) => page.locator(".remark");

async function reload(page) {
  await page.reload();
  await settled(page);
}

async function importLargeFile(page) {
  const rows = Array.from({ length: 200_000 }, (_, row) => (1 + row / 10_007).toFixed(7));
  const buffer = Buffer.from(`quality\n${rows.join("\n")}\n`);
  await page
    .locator("input[type=file]")
    .setInputFiles({ name: "large.csv", mimeType: "text/csv", buffer });
  await expect(field(page, "types")).toHaveValue("200000");
  await settled(page);
}

test("after a reload, Undo and Reset still go back, in a lesson file too", async ({
  page,
}, testInfo) => {
  await open(page, "preset=case2&title=Week%203");
  const lesson = await download(page, await inMenu(page, "Download this lesson"), testInfo);
  for (const address of ["./?preset=case2", pathToFileURL(lesson).href]) {
    await page.goto(address);
    await field(page, "aliens").fill("200");
    await field(page, "pmax").pressSequentially("0");
    await field(page, "owners").fill("300");
    // At once, before the address can have caught up.
    await reload(page);
    await expect(field(page, "owners")).toHaveValue("300");
    await button(page, "Undo").click();
    await expect(field(page, "owners")).toHaveValue("200");
    await button(page, "Reset").click();
    await expect(field(page, "aliens")).toHaveValue("10");
  }
});

test("a slow reload loses nothing, though the address is still behind", async ({ page }) => {
  await open(page, "preset=case2");
  await page.route("**/?*", async (route) => {
    await new Promise((resolve) => setTimeout(resolve, 800));
    await route.continue();
  });
  await field(page, "aliens").pressSequentially("123");
  const typed = await scenarioOf(page);
  await reload(page);
  expect(await scenarioOf(page)).toBe(typed);
  await expect(button(page, "Undo")).toBeEnabled();
});

test("an import of 200,000 qualities outlives a reload, and can then be grouped", async ({
  page,
}) => {
  await open(page);
  await importLargeFile(page);
  await reload(page);
  await expect(field(page, "types")).toHaveValue("200000");
  await page.getByLabel("Group into types").fill("20");
  await page.keyboard.press("Enter");
  await expect(field(page, "types")).toHaveValue("20");

  const address = await page.evaluate(() => location.href);
  await button(page, "Undo").click();
  await expect(page).not.toHaveURL(address);
  const other = await page.context().newPage();
  await other.goto(page.url());
  await expect(other.getByText("this tab has no copy of it")).toBeVisible();
});

test("where so much cannot be kept, the page says so before the reload", async ({ page }) => {
  await page.addInitScript(() => Object.defineProperty(window, "indexedDB", { value: undefined }));
  await open(page);
  await importLargeFile(page);
  await expect(page.getByText("a reload will lose it")).toBeVisible();
});

test("Back returns from a scenario of the paper, and Forward goes there again", async ({
  page,
}) => {
  await open(page, "aliens=77");
  await tab(page, "The paper").click();
  await page
    .getByRole("link", { name: /^Open its scenario/ })
    .first()
    .click();
  await expect(remark(page)).toContainText("replaced yours");
  const opened = await scenarioOf(page);
  await reload(page);
  await page.goBack();
  await expect.poll(() => scenarioOf(page)).toBe("v=1&aliens=77&view=paper");
  await page.goForward();
  await expect.poll(() => scenarioOf(page)).toBe(opened);
  await button(page, "Undo").click();
  await expect.poll(() => scenarioOf(page)).toBe("v=1&aliens=77&view=paper");
});

test("Back works in a lesson that remembers, though its address stays", async ({ page }) => {
  await open(page, "aliens=77&remember=1");
  const address = page.url();
  await page.getByLabel("Scenario").selectOption("humps");
  await page.goBack();
  await expect(field(page, "aliens")).toHaveValue("77");
  expect(page.url()).toBe(address);
});

test("one step of the tour remembers its guess and slider, until Reset", async ({ page }) => {
  await open(page, "only=tour&step=5&remember=1");
  await guess(page);
  await slider(page, "tour.1").fill("70");
  await reload(page);
  await expect(slider(page, "tour.1")).toHaveValue("70");
  await expect(reasons(page)).not.toBeEmpty();
  await button(page, "Reset").click();
  await expect(reasons(page)).toBeEmpty();
});

for (const origin of ["the same", "another"]) {
  test(`two course pages keep their work apart, with the explorer on ${origin} site`, async ({
    page,
    serve,
    baseURL,
  }) => {
    const src = `${origin === "another" ? baseURL : "./"}?only=aliens,price&remember=1`;
    const frame = html(
      `<iframe src="${src}" height="600" referrerpolicy="no-referrer-when-downgrade"></iframe>`,
    );
    const site = await serve({ files: { "one.html": frame, "two.html": frame } });
    const aliens = field(page.frameLocator("iframe"), "aliens");
    await page.goto(`${site}one.html`);
    await aliens.fill("123");
    await page.goto(`${site}two.html`);
    await expect(aliens).toHaveValue("60");
    await page.goto(`${site}one.html`);
    await expect(aliens).toHaveValue("123");
  });
}

test("what the first format stored in a frame still opens", async ({ page, serve }) => {
  const frame = html('<iframe src="./?preset=case2&remember=1" width="1000"></iframe>');
  const site = await serve({ files: { "one.html": frame } });
  await page.addInitScript(() => {
    const slot = ["wifi-contracts", "/", 0, 0, "?v=1&remember=1"];
    sessionStorage.setItem(JSON.stringify(slot), "?v=1&aliens=200&remember=1");
  });
  await page.goto(`${site}one.html`);
  await expect(field(page.frameLocator("iframe"), "aliens")).toHaveValue("200");
});

test("the builder's draft outlives closing and a reload", async ({ page }) => {
  await open(page);
  await choose(page, "Embed");
  const title = page.getByRole("textbox", { name: "Title" });
  await title.fill("Week 3");
  await button(page, "Close").click();
  await field(page, "aliens").fill("200");
  await reload(page);
  await choose(page, "Embed");
  await expect(page.getByLabel("Code to paste")).toHaveValue(/aliens=200.*title=Week%203/);
  await button(page, "Clear them").click();
  await expect(title).toHaveValue("");
  await button(page, "Undo that").click();
  await expect(title).toHaveValue("Week 3");
});

test("the picker of a sweep names its key as classes come and go", async ({ page }) => {
  await open(page, "types=4&view=sweep&sweep=pmax:1:9:3");
  for (const name of ["+ Add a class", "Remove class 1"]) {
    await button(page, name).click();
    await settled(page);
    await expect(page.getByLabel("Sweep over")).toHaveValue("pmax");
  }
});

test("the focus stays in the page, so that Ctrl+Z goes on working", async ({ page }) => {
  const expectFocus = () =>
    expect(page.locator(".app :focus:enabled, .app [tabindex]:focus")).toHaveCount(1);
  await open(page, "preset=mobility");
  await button(page, "Remove class 2").press("Enter");
  await expectFocus();
  await page.keyboard.press("Control+z");
  await expect(field(page, "home.2")).toHaveValue("0.8");

  await field(page, "aliens").fill("5");
  await button(page, "Undo").press("Enter");
  await expect(button(page, "Undo")).toBeDisabled();
  await expectFocus();
  await page.keyboard.press("Control+Shift+z");
  await expect(field(page, "aliens")).toHaveValue("5");

  await wayIntoTour(page).press("Enter");
  await expect(page.locator(".tour h2")).toBeFocused();
  await way(page, "Step 10").click();
  await way(page, "Finish").press("Enter");
  await expect(tab(page, "Contract")).toBeFocused();
  await expect(field(page, "aliens")).toHaveValue("5");

  await (await inMenu(page, "Share")).focus();
  await slider(page, "aliens").focus();
  await expect(menuOf(page)).not.toHaveAttribute("open");
});

test("in a number's field, Ctrl+Z is the page's one Undo, and Escape gives up a slip", async ({
  page,
}) => {
  await open(page, "preset=case2");
  await field(page, "owners").fill("300");
  await field(page, "pmax").fill("8");
  await field(page, "pmax").press("Enter");
  await field(page, "pmax").fill("12x");
  await field(page, "pmax").press("Escape");
  await expect(field(page, "pmax")).toHaveValue("8");
  for (const left of ["v=1&owners=300", "v=1"]) {
    await field(page, "pmax").press("Control+z");
    expect(await scenarioOf(page)).toBe(left);
  }
});

test.describe("in a German browser", () => {
  test.use({ locale: "de-DE" });

  test("a point parts thousands, and a doubt is a question", async ({ page }) => {
    await open(page, "preset=case2");
    await field(page, "aliens").fill("1.000");
    await field(page, "pmax").fill("1.125");
    await button(page, "Use 1.125").click();
    expect((await solutionOf(page)).scenario).toBe("v=1&aliens=1000&pmax=1.125");
  });
});
