// The <wifi-contracts> element: loads the app into a shadow root, and says why when it cannot.

import { scenarioText } from "./api.js";
import { fitPlace, surviveTranslation } from "./guest/index.js";
import { createHost } from "./host.js";
import { fetchBulk, keepingFor } from "./keeping.js";
import { leave, likenessOf, take } from "./memory.js";
import { failure, loading, show } from "./shadow.js";
import { instantiate, messageOf, moduleOf } from "./wasm.js";
import { WholePage, onShow, placeOnShow } from "./whole-page.js";

/** @import { Scenario, Solution } from "../npm/index.js" */

/** @param {Source} source */
export function defineElement(source) {
  if (customElements.get("wifi-contracts")) return;

  class WifiContractsElement extends HTMLElement {
    static observedAttributes = ["scenario"];

    #root = this.attachShadow({ mode: "open" });
    /** @type {Reading} */
    #reading = { own: "", address: "", link: "", bulk: new Map() };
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
      const { own, address, link } = this.#reading;
      return this.#app?.scenario() ?? (link || own || address).replace(/^\?/, "");
    }

    /** @param {Scenario | null} scenario */
    set scenario(scenario) {
      this.#isFromMarkup = false;
      this.#load({ own: scenarioText(scenario) });
    }

    /** For the Embed builder alone. */
    get [Symbol.for("wifi-contracts:link")]() {
      return this.#reading.link || this.#reading.own;
    }

    get solution() {
      return /** @type {Solution | null} */ (this.#app?.solution() ?? null);
    }

    attributeChangedCallback() {
      this.#likeness = likenessOf(this);
      this.#load({});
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
        this.#page = new WholePage(this, {
          arrive: () => void this.#followAddress(),
          goBack: () => this.#returnToPlace(),
        });
        this.#page.takeUp();
        if (!this.#reading.work) Object.assign(this.#reading, onShow());
      }
      void this.#start();
    }

    disconnectedCallback() {
      if (!this.isConnected) leave(this.#likeness, this.#reading);
      // A host that only moves it has put it back by then.
      setTimeout(() => this.isConnected || this.#close());
    }

    /** @param {Partial<Reading>} given */
    #load(given) {
      const own = this.getAttribute("scenario") ?? "";
      this.#reading = { own, address: "", link: "", bulk: this.#reading.bulk, ...given };
      this.#app?.load(this.#reading.own, this.#reading.address);
    }

    async #followAddress() {
      const arrival = { ...onShow(), bulk: new Map() };
      await fetchBulk(arrival);
      if (arrival.address !== onShow().address || arrival.visit !== onShow().visit) return;
      this.#page?.takeUp();
      this.#load(arrival);
      this.#returnToPlace();
    }

    /** Back may also have led here from another site, past the place at which her work was last kept. */
    #returnToPlace() {
      const place = this.#page && placeOnShow();
      if (typeof place === "number") this.#app?.returnTo(place, onShow().address);
    }

    async #start() {
      const host = createHost(source, this, {
        ...keepingFor(
          this,
          () => this.#reading,
          () => this.#page?.visit(),
        ),
        changed: (tail, address, newPlace) => {
          this.#reading.link = tail;
          // A host's router may answer by calling the app, so this waits until it has returned.
          queueMicrotask(() => this.#page?.changed(address ?? null, newPlace));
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
        await fetchBulk(this.#reading);
        if (this.#host !== host) return;
        const { stage } = this.#show();
        this.#running = new AbortController();
        surviveTranslation(stage, this.#running.signal);
        this.#app = bindings.mount(stage, host, this.#reading.own, this.#reading.address);
        this.#returnToPlace();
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
