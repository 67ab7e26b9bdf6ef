// The element in a real MkDocs Material site, built from the recipe in docs/embedding.md.

import { execFileSync } from "node:child_process";
import { cpSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { expectAnswer, field, snippet } from "../support/hosting.js";
import { SITE } from "../support/server.js";
import { choose } from "../support/toolbar.js";
import { chart, expect, expectScrollsInside, expectTheme, test } from "./fixtures.js";

let folder;

test.describe.configure({ mode: "default" });

test.beforeAll(() => {
  folder = mkdtempSync(join(tmpdir(), "wifi-contracts-"));
  cpSync(SITE, join(folder, "docs/explorer"), { recursive: true });
  const files = {
    "mkdocs.yml": snippet("mkdocs-config"),
    "docs/explorer.css": snippet("mkdocs-css"),
    "docs/index.md": "# Welcome",
    "docs/week3.md": snippet("mkdocs-page"),
    "docs/week4.md": "# Week 4",
  };
  for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text);
  execFileSync(resolve(".venv/bin/mkdocs"), ["build", "--strict"], { cwd: folder, stdio: "pipe" });
});

test.afterAll(() => rmSync(folder, { recursive: true }));

test.beforeEach(async ({ page, serve }) => {
  // The server has an index page only at its root, and Material links to folders.
  await page.route(/\/week\d\/$/, (route) =>
    route.continue({ url: `${route.request().url()}index.html` }),
  );
  await page.goto(`${await serve({ folder: join(folder, "site"), path: "/course/" })}week3/`);
  for (const id of ["#widget", "#explorer"]) await expectAnswer(page, "case2 with 10 aliens", id);
});

for (const system of ["light", "dark"]) {
  test.describe(`on a ${system} system`, () => {
    test.use({ colorScheme: system });

    test("the element follows the site's palette, and its toggle", async ({ page }) => {
      const elements = await page.locator("wifi-contracts").all();
      for (const element of elements) await expectTheme(element, "dark");
      for (const theme of ["light", "dark"]) {
        await page.getByTitle(`Switch to ${theme} mode`).click();
        for (const element of elements) await expectTheme(element, theme);
      }
    });
  });
}

test("the site's keys do nothing from a chart, until Escape", async ({ page }) => {
  const visited = [];
  page.on("request", (request) => request.isNavigationRequest() && visited.push(request.url()));
  const canvas = chart(page.locator("#widget"), "fee");
  await canvas.focus();
  // The next page, the previous page and the search box.
  for (const key of ["n", "p", "s"]) await page.keyboard.press(key);
  await expect(canvas).toBeFocused();
  await field(page.locator("#widget"), "aliens").fill("200");
  await expectAnswer(page, "case2 with 200 aliens", "#widget");
  expect(visited).toEqual([]);

  await page.keyboard.press("Escape");
  await page.keyboard.press("n");
  await expect(page).toHaveURL(/week4\/$/);
});

test("in the 690 px column, the widget is short and the explorer scrolls", async ({ page }) => {
  const [widget, explorer] = [page.locator("#widget"), page.locator("#explorer")];
  await expect(widget.locator("canvas")).toHaveCount(2);
  const { width, height } = await widget.boundingBox();
  expect(Math.abs(width - 690)).toBeLessThan(10);
  expect(height).toBeLessThan(600);

  expect(await explorer.boundingBox()).toMatchObject({
    width,
    height: 0.8 * page.viewportSize().height,
  });
  await explorer.scrollIntoViewIfNeeded();
  await expectScrollsInside(page, explorer);
});

test("Share links to the site's own copy of the explorer", async ({ page, context }) => {
  test.skip(Boolean(process.env.DEMO_URL), "This build links to its public demo.");
  await context.grantPermissions(["clipboard-read", "clipboard-write"]);
  const explorer = page.locator("#explorer");
  await field(explorer, "aliens").fill("200");
  await choose(explorer, "Share");
  await expect(explorer.getByText("Link copied")).toBeVisible();
  await page.goto(await page.evaluate(() => navigator.clipboard.readText()));
  await expect(page).toHaveURL(/\/course\/explorer\//);
  await expectAnswer(page, "case2 with 200 aliens");
});
