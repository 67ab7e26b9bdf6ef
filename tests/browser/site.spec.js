// The built site as a whole: its size, and how a link to it previews.

import { FIRST_VISIT_LIMIT, firstVisit } from "./support/first-visit.js";
import { expect, test } from "./support/fixtures.js";

test("a first visit is at most 500 KB gzipped", async ({ page, baseURL }) => {
  const sizes = await firstVisit(page, baseURL);
  expect(Object.keys(sizes)).toContain("wifi-contracts.wasm");
  const total = Object.values(sizes).reduce((sum, size) => sum + size);
  expect(total, JSON.stringify(sizes)).toBeLessThanOrEqual(FIRST_VISIT_LIMIT);
});

test("a link previews with a title, a description, an icon and a picture", async ({ page }) => {
  await page.goto("./");
  const tag = (name) => page.locator(`meta[property="og:${name}"]`).getAttribute("content");
  expect(await tag("title")).toBe(await page.title());
  expect(await tag("description")).toContain("optimal contract");

  const sizeOf = (src) =>
    page.evaluate(async (src) => {
      const image = Object.assign(new Image(), { src });
      await image.decode();
      return [image.naturalWidth, image.naturalHeight];
    }, src);
  const promised = [Number(await tag("image:width")), Number(await tag("image:height"))];
  expect(await sizeOf((await tag("image")).split("/").at(-1))).toEqual(promised);
  const icon = await page.locator("link[rel=icon]").getAttribute("href");
  expect(Math.min(...(await sizeOf(icon)))).toBeGreaterThan(0);
});

test("the site lists its libraries, each with its licence", async ({ page }) => {
  await page.goto("./");
  await page.goto(await page.getByRole("link", { name: "Licences" }).getAttribute("href"));
  const entries = await page.locator("summary").allTextContents();
  expect(entries[0]).toMatch(/^wifi-contracts .*: MIT OR Apache-2.0$/);
  for (const library of ["yew", "plotters", "serde", "wasm-bindgen"]) {
    expect(entries).toContainEqual(expect.stringMatching(`^${library} [0-9.]+: .*MIT`));
  }
  // The command's own libraries are not in the page.
  expect(entries.join()).not.toMatch(/clap|calamine/);
  await expect(page.locator("details", { hasText: "serde 1" })).toContainText("hereby granted");
});
