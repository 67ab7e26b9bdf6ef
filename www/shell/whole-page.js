// What the element does when it is the whole page (`sync-url`): the address, and a parent frame.

import { titleOf } from "./lesson.js";

/** @import { WifiContractsElement } from "../npm/index.js" */

/** Safari throws after about 100 calls of replaceState in 30 seconds. */
const ADDRESS_INTERVAL_MS = 350;

export class WholePage {
  #element;
  #listening = new AbortController();
  #resizes = new ResizeObserver(() => this.#postHeight());
  /** @type {string | null} */
  #unwrittenTail = null;
  /** @type {ReturnType<typeof setTimeout> | undefined} */
  #pause;

  /** @param {Pick<WifiContractsElement, "scenario" | "solution" | "shadowRoot">} element */
  constructor(element) {
    this.#element = element;
    const options = { signal: this.#listening.signal };
    addEventListener("hashchange", () => (element.scenario = withAddress("")), options);
    if (window.parent !== window) {
      addEventListener("message", (event) => this.#receive(event), options);
      this.#resizes.observe(document.body);
    }
  }

  close() {
    this.#listening.abort();
    this.#resizes.disconnect();
    clearTimeout(this.#pause);
  }

  /**
   * Writes the address at once, then no more often than the interval.
   * @param {string} tail
   */
  changed(tail) {
    this.#unwrittenTail = tail;
    if (this.#pause === undefined) this.#writeAddress();
  }

  solved() {
    if (window.parent === window) return;
    const { scenario, solution } = this.#element;
    parent.postMessage({ type: "wifi-contracts:solved", scenario, solution }, "*");
  }

  #writeAddress() {
    const tail = this.#unwrittenTail;
    this.#unwrittenTail = null;
    this.#pause = undefined;
    if (tail === null) return;
    this.#pause = setTimeout(() => this.#writeAddress(), ADDRESS_INTERVAL_MS);
    this.dress(tail);
    try {
      history.replaceState(history.state, "", location.href.replace(/[?#].*/s, "") + tail);
    } catch {
      // A sandbox may forbid it. Share still gives the link.
    }
  }

  /**
   * Gives the tab the lesson's title, and the margins its theme.
   * @param {string} scenario
   */
  dress(scenario) {
    document.title = titleOf(scenario);
    const theme = new URLSearchParams(scenario.split("#")[0]).get("theme");
    document.documentElement.style.colorScheme = theme === "light" || theme === "dark" ? theme : "";
  }

  /** @param {MessageEvent} event */
  #receive({ source, data }) {
    if (source !== window.parent || data?.type !== "wifi-contracts:set") return;
    if (data.scenario !== undefined) this.#element.scenario = data.scenario;
  }

  #postHeight() {
    const height = Math.ceil(document.body.getBoundingClientRect().height);
    parent.postMessage({ type: "wifi-contracts:height", height }, "*");
    parent.postMessage({ subject: "lti.frameResize", height }, "*");
  }
}

/**
 * The scenario in the address. A written link (it has `v`) stands alone. Anything else is laid over
 * the page's own scenario, so that a course system's `?download=1` cannot displace a saved lesson.
 * @param {string} own
 */
export function withAddress(own) {
  const tail = location.search + location.hash;
  if (!own || /[?&#;]v=/.test(tail)) return tail;
  return tail ? `${own}&${tail.slice(1)}` : own;
}
