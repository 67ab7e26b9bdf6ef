// The tour's parts.

import { button, settled } from "./explorer.js";
import { expect } from "./fixtures.js";

export const STEPS = [1, 2, 3, 4, 5, 6, 7, 8, 9, 10];

export const tour = (scope) => scope.getByRole("region", { name: "The tour" });
export const guesses = (scope) => tour(scope).locator(".question").getByRole("button");
export const reasons = (scope) => tour(scope).locator(".reasons");
export const way = (scope, name) => button(tour(scope).getByRole("navigation"), name);

export async function expectStep(scope, step) {
  await expect(tour(scope).getByRole("heading", { level: 2 })).toContainText(
    `Step ${step} of ${STEPS.length}`,
  );
  await settled(scope);
}

export async function guess(scope, nth = 0) {
  await guesses(scope).nth(nth).click();
  await expect(reasons(scope)).not.toBeEmpty();
  await settled(scope);
}
