// The element's shadow root: its styles, its two boxes, and the messages that stand in for the app.

import { styles } from "wifi-contracts:build";

/**
 * Replaces what the element shows by new boxes.
 * @param {ShadowRoot} root
 * @param {...Node} content
 * @returns {Boxes}
 */
export function show(root, ...content) {
  const [shell, stage] = [create("div", "shell"), create("div", "stage")];
  stage.append(...content);
  shell.append(stage);
  root.replaceChildren(shell);
  addStyles(root);
  return { element: /** @type {HTMLElement} */ (root.host), shell, stage };
}

/** The page may give its readers something to read meanwhile, as a child with slot="loading". */
export function loading() {
  const slot = Object.assign(document.createElement("slot"), { name: "loading" });
  return [slot, create("p", "shell-message", "Loading Wi-Fi Contracts…")];
}

/**
 * @param {string} heading
 * @param {string} reason
 * @param {string} action
 * @param {() => void} act
 */
export function failure(heading, reason, action, act) {
  const button = create("button", "", action);
  button.addEventListener("click", act);
  const alert = create("div", "shell-message shell-failure");
  alert.setAttribute("role", "alert");
  alert.append(create("strong", "", heading), create("p", "", reason), button);
  return alert;
}

/** @type {CSSStyleSheet | undefined} */
let sheet;

/**
 * A strict content security policy forbids <style>, so that is only for browsers with nothing else.
 * @param {ShadowRoot} root
 */
function addStyles(root) {
  try {
    if (!sheet) {
      sheet = new CSSStyleSheet();
      sheet.replaceSync(styles);
    }
    root.adoptedStyleSheets = [sheet];
  } catch {
    root.prepend(create("style", "", styles));
  }
}

/**
 * @param {string} tag
 * @param {string} className
 */
function create(tag, className, text = "") {
  return Object.assign(document.createElement(tag), { className, textContent: text });
}
