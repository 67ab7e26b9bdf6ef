// The toolbar's buttons, most of which are in its menu. A scope is a page, a frame or an element.

export const menuOf = (scope) => scope.locator(".toolbar details.menu");

const isOpen = (scope) => menuOf(scope).evaluate((menu) => menu.open);
const toggle = (scope) => menuOf(scope).locator("summary").click();

/** A button of the toolbar's menu, which is opened if need be. */
export async function inMenu(scope, name) {
  if (!(await isOpen(scope))) await toggle(scope);
  return menuOf(scope).getByRole("button", { name, exact: true });
}

/** Presses a button of the menu, which stays open. */
export async function choose(scope, name) {
  await (await inMenu(scope, name)).click();
}

/** The same, and then closes the menu, which would cover what is pressed next. */
export async function chooseAndClose(scope, name) {
  await choose(scope, name);
  await toggle(scope);
}
