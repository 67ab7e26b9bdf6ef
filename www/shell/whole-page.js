// What the element does when it is the whole page (`sync-url`): the address, and a parent frame.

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

  /**
   * @param {Pick<WifiContractsElement, "scenario" | "solution">} element
   * @param {() => void} followAddress
   */
  constructor(element, followAddress) {
    this.#element = element;
    const options = { signal: this.#listening.signal };
    addEventListener("hashchange", followAddress, options);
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
    try {
      history.replaceState(history.state, "", location.href.replace(/[?#].*/s, "") + tail);
    } catch {
      // A sandbox may forbid it. Share still gives the link.
    }
  }

  /**
   * Gives the tab the lesson's title, and the margins its theme.
   * @param {string} title
   * @param {string} theme
   */
  dress(title, theme) {
    document.title = title;
    document.documentElement.style.colorScheme = theme;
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

/** The query and the fragment. */
export function address() {
  return location.search + location.hash;
}
