// A translator that works as browsers' do. Its language is English in capitals.

import { field, open, settled, wayIntoTour } from "./support/explorer.js";
import { expect, test } from "./support/fixtures.js";

/** Runs in the page. It translates what is there, and then whatever appears or changes. */
function startTranslator(manner) {
  const root = document.querySelector("wifi-contracts").shadowRoot;
  const swap = {
    "wraps each text in new elements"(text, words) {
      const [outer, inner] = [document.createElement("font"), document.createElement("font")];
      inner.append(words);
      outer.append(inner);
      text.replaceWith(outer);
    },
    "puts new text nodes in"(text, words) {
      text.before(words);
      text.remove();
    },
    "changes each text in place": (text, words) => (text.data = words),
  }[manner];
  function translate() {
    const [walker, texts] = [document.createTreeWalker(root, NodeFilter.SHOW_TEXT), []];
    while (walker.nextNode()) texts.push(walker.currentNode);
    for (const text of texts) {
      if (text.data !== text.data.toUpperCase()) swap(text, text.data.toUpperCase());
    }
  }
  translate();
  const changes = { childList: true, characterData: true, subtree: true };
  new MutationObserver(() => setTimeout(translate)).observe(root, changes);
}

const STEPS = [
  (page) => field(page, "aliens").fill("200"),
  (page) => field(page, "pmax").fill("many"),
  (page) => field(page, "pmax").fill("7"),
  (page) => page.locator("select[name=preset]").selectOption("mobility"),
  ...[1, 2, 3, 4, 5, 0].map((tab) => (page) => page.getByRole("tab").nth(tab).click()),
  (page) => page.locator("select[name=preset]").selectOption("humps"),
  (page) => wayIntoTour(page).click(),
  (page) => page.locator(".question button").first().click(),
  (page) => page.locator(".tour nav button").last().click(),
];

for (const manner of [
  "wraps each text in new elements",
  "puts new text nodes in",
  "changes each text in place",
]) {
  test(`under a translator that ${manner}, every word stays translated and true`, async ({
    page,
    context,
  }) => {
    const twin = await context.newPage();
    for (const each of [page, twin]) await open(each, "preset=case2");
    await page.evaluate(startTranslator, manner);
    const words = (each) => each.locator(".app").textContent();
    for (const step of STEPS) {
      for (const each of [page, twin]) await step(each).then(() => settled(each));
      await expect(async () => {
        expect(await words(page)).toBe((await words(twin)).toUpperCase());
      }).toPass({ timeout: 20_000 });
    }
  });
}
