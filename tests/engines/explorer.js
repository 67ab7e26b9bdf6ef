// Drives the explorer and reads what it shows, with no more than any engine's driver can do.

import { expect as base } from "@playwright/test";
import { answerOf } from "../browser/support/hosting.js";

// Generous, because it only bounds a failure.
export const expect = base.configure({ timeout: 30_000 });

/** The Bills' colour, in the light theme and in the dark. */
const BILLS = ["11,102,184", "98,176,245"];

/** Waits until the element shows the answer of a reference case. */
export async function expectAnswer(browser, name) {
  const solution = () => document.querySelector("wifi-contracts").solution ?? {};
  await expect.poll(() => browser.evaluate(solution)).toMatchObject(answerOf(name));
}

/** A property of each part of the element that matches a selector. */
export function read(browser, selector, property) {
  const script = (selector, property) =>
    [...document.querySelector("wifi-contracts").shadowRoot.querySelectorAll(selector)].map(
      (part) => part[property],
    );
  return browser.evaluate(script, selector, property);
}

/** Clicks a part with the mouse, at a share of its width. */
export async function click(browser, selector, across) {
  const script = (selector, across) => {
    const part = document.querySelector("wifi-contracts").shadowRoot.querySelector(selector);
    part.scrollIntoView({ block: "center" });
    const { x, y, width, height } = part.getBoundingClientRect();
    return [x + across * width, y + height / 2].map(Math.round);
  };
  await browser.click(...(await browser.evaluate(script, selector, across)));
}

/** How many of a chart's pixels have the Bills' colour. */
export function inkOf(browser, name) {
  const script = (name, colours) => {
    const { shadowRoot } = document.querySelector("wifi-contracts");
    const canvas = shadowRoot.querySelector(`figure[data-name="${name}"] canvas`);
    const { data } = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height);
    let count = 0;
    for (let at = 0; at < data.length; at += 4) {
      if (colours.includes(`${data[at]},${data[at + 1]},${data[at + 2]}`)) count++;
    }
    return count;
  };
  return browser.evaluate(script, name, BILLS);
}
