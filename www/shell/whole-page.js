// What the element does when it is the whole page (`sync-url`): the address, and a parent frame.

/** @import { WifiContractsElement } from "../npm/index.js" */

/** Safari throws after about 100 calls of replaceState in 30 seconds. */
const ADDRESS_INTERVAL_MS = 350;
/** A page that is still here by then is not being left after all. */
const UNLOADING_MS = 10_000;

/**
 * What an entry of the browser's history holds. All the entries that one stay on the page makes share a visit.
 * @returns {{ visit: string, place: number } | undefined}
 */
const entry = () => history.state?.wifiContracts;

/** The query and the fragment, and the entry's visit if it has had one. */
export const onShow = () => ({ address: location.search + location.hash, visit: entry()?.visit });

export const placeOnShow = () => entry()?.place;

export class WholePage {
  /** Empty from when another visit's entry is on show until the app has its work. */
  #visit = "";
  #place = 0;
  #element;
  #listening = new AbortController();
  #resizes = new ResizeObserver(() => this.#postHeight());
  /** @type {string | null} */
  #unwrittenTail = null;
  /** @type {ReturnType<typeof setTimeout> | undefined} */
  #pause;

  /**
   * @param {Pick<WifiContractsElement, "scenario" | "solution">} element
   * @param {{ arrive(): void, goBack(): void }} listeners
   */
  constructor(element, { arrive, goBack }) {
    this.#element = element;
    const options = { signal: this.#listening.signal };
    const follow = () => {
      // It was meant for the entry that has been left.
      this.#unwrittenTail = null;
      const { visit, place = 0 } = entry() ?? {};
      if (visit !== this.#visit) {
        this.#visit = "";
        return arrive();
      }
      this.#place = place;
      goBack();
    };
    addEventListener("popstate", follow, options);
    // An entry that is rewritten while it reloads comes back without its visit.
    addEventListener("beforeunload", () => this.#wait(UNLOADING_MS), options);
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

  /** Goes on with the visit of the entry on show, or begins one. */
  takeUp() {
    const { visit, place = 0 } = entry() ?? {};
    this.#visit = visit ?? Math.random().toString(36).slice(2);
    this.#place = place;
  }

  /** The visit under which work is to be kept, or nothing where the entry cannot be marked with it. */
  visit() {
    if (entry()?.visit !== this.#visit) this.#write("replaceState", null);
    return entry()?.visit === this.#visit ? this.#visit : undefined;
  }

  /**
   * Writes the address at once, then no more often than the interval.
   * @param {string | null} tail Null where the address is to stay as it is.
   * @param {number | undefined} newPlace
   */
  changed(tail, newPlace) {
    if (newPlace !== undefined) {
      // In a frame, Back is the host's.
      const isOwnWindow = window.parent === window;
      this.#place = newPlace - 1;
      this.#write("replaceState", this.#unwrittenTail);
      this.#unwrittenTail = null;
      this.#place = newPlace;
      return this.#write(isOwnWindow ? "pushState" : "replaceState", tail);
    }
    this.#unwrittenTail = tail;
    if (this.#pause === undefined) this.#writeAddress();
  }

  solved() {
    if (window.parent === window) return;
    const { scenario, solution } = this.#element;
    parent.postMessage({ type: "wifi-contracts:solved", scenario, solution }, "*");
  }

  /** @param {number} milliseconds */
  #wait(milliseconds) {
    clearTimeout(this.#pause);
    this.#pause = setTimeout(() => this.#writeAddress(), milliseconds);
  }

  #writeAddress() {
    const tail = this.#unwrittenTail;
    this.#unwrittenTail = null;
    this.#pause = undefined;
    if (tail === null) return;
    this.#wait(ADDRESS_INTERVAL_MS);
    this.#write("replaceState", tail);
  }

  /**
   * @param {"pushState" | "replaceState"} how
   * @param {string | null} tail
   */
  #write(how, tail) {
    if (!this.#visit) return;
    const state = { ...history.state, wifiContracts: { visit: this.#visit, place: this.#place } };
    try {
      history[how](state, "", tail === null ? null : location.href.replace(/[?#].*/s, "") + tail);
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
