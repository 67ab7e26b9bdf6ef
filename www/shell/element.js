// The <wifi-contracts> element: loads the app into a shadow root, and says why when it cannot.

import { scenarioText } from "./api.js";
import { fitPlace, surviveTranslation } from "./guest/index.js";
import { createHost } from "./host.js";
import { leave, likenessOf, take } from "./memory.js";
import { failure, loading, show } from "./shadow.js";
import { instantiate, messageOf, moduleOf } from "./wasm.js";
import { WholePage, address } from "./whole-page.js";

/** @import { Scenario, Solution } from "../npm/index.js" */

/** @param {Source} source */
export function defineElement(source) {
  if (customElements.get("wifi-contracts")) return;

  class WifiContractsElement extends HTMLElement {
    static observedAttributes = ["scenario"];

    #root = this.attachShadow({ mode: "open" });
    /** It outlives the app. @type {Reading} */
    #reading = { own: "", address: "", work: "" };
    /** Until a script gives it a scenario, or it has run, it may be a rebuilt copy of another. */
    #isFromMarkup = true;
    #likeness = "";
    /** @type {App | null} */
    #app = null;
    /** @type {Boxes | null} */
    #boxes = null;
    /** @type {ReturnType<typeof createHost> | null} */
    #host = null;
    /** @type {WholePage | null} */
    #page = null;
    #running = new AbortController();
    #placed = new AbortController();

    /** @returns {string} */
    get scenario() {
      const { own, address, work } = this.#reading;
      return this.#app?.scenario() ?? (work || own || address).replace(/^\?/, "");
    }

    /** @param {Scenario | null} scenario */
    set scenario(scenario) {
      this.#isFromMarkup = false;
      this.#load(scenarioText(scenario), "");
    }

    get solution() {
      return /** @type {Solution | null} */ (this.#app?.solution() ?? null);
    }

    attributeChangedCallback() {
      this.#likeness = likenessOf(this);
      this.#load(this.getAttribute("scenario") ?? "", "");
    }

    connectedCallback() {
      // A property that was set before this script ran hides the accessor.
      if (Object.hasOwn(this, "scenario")) {
        const early = this.scenario;
        Reflect.deleteProperty(this, "scenario");
        this.scenario = early;
      }
      this.#likeness = likenessOf(this);
      take(({ reading }) => reading === this.#reading);
      if (this.#host) return this.#fit();

      if (this.hasAttribute("sync-url") && !this.#page) {
        if (!this.#reading.work) this.#reading.address = address();
        const follow = () => this.#load(this.getAttribute("scenario") ?? "", address());
        this.#page = new WholePage(this, follow);
      }
      void this.#start();
    }

    disconnectedCallback() {
      if (!this.isConnected) leave(this.#likeness, this.#reading);
      // A host that only moves it has put it back by then.
      setTimeout(() => this.isConnected || this.#close());
    }

    /**
     * @param {string} own
     * @param {string} address
     */
    #load(own, address) {
      this.#app?.load(own, address);
      this.#reading = { own, address, work: "" };
    }

    async #start() {
      const host = createHost(source, this, {
        changed: (tail, address) => {
          this.#reading.work = tail;
          // A host's router may answer by calling the app, so this waits until it has returned.
          if (address !== undefined) queueMicrotask(() => this.#page?.changed(address));
        },
        dress: (title, theme) => this.#page?.dress(title, theme),
        solved: () => {
          this.#page?.solved();
          this.dispatchEvent(new Event("solved", { bubbles: true }));
        },
      });
      this.#host = host;
      this.#show(...loading());
      // By then the host has taken out whatever this replaces.
      queueMicrotask(() => this.#takeOver());
      try {
        const bindings = await instantiate(await moduleOf(source), (message) => {
          const advice = `This is a bug. Your scenario is kept. (${message})`;
          if (this.#host === host) this.#fail("Wi-Fi Contracts has stopped.", advice, "Restart");
        });
        if (this.#host !== host) return;
        const { stage } = this.#show();
        this.#running = new AbortController();
        surviveTranslation(stage, this.#running.signal);
        const { own, address, work } = this.#reading;
        this.#app = bindings.mount(stage, host, own, address, work);
      } catch (error) {
        if (this.#host !== host) return;
        this.#fail("Wi-Fi Contracts could not load.", messageOf(error), "Try again");
      }
    }

    #takeOver() {
      if (!this.#isFromMarkup) return;
      this.#isFromMarkup = false;
      const left = take(({ likeness }) => likeness === this.#likeness);
      if (left?.work) this.#reading = { ...left };
    }

    #stop() {
      this.#running.abort();
      this.#host?.close();
      this.#app = this.#host = null;
    }

    #close() {
      this.#app?.destroy();
      this.#stop();
      this.#placed.abort();
      this.#page?.close();
      this.#page = this.#boxes = null;
      this.#root.replaceChildren();
    }

    /**
     * @param {string} heading
     * @param {string} reason
     * @param {string} action
     */
    #fail(heading, reason, action) {
      this.#stop();
      this.#show(failure(heading, reason, action, () => void this.#start()));
    }

    /** @param {...Node} content */
    #show(...content) {
      this.#boxes = show(this.#root, ...content);
      this.#fit();
      return this.#boxes;
    }

    #fit() {
      this.#placed.abort();
      this.#placed = new AbortController();
      if (this.#boxes) fitPlace(this.#boxes, this.#placed.signal);
    }
  }

  customElements.define("wifi-contracts", WifiContractsElement);
}
