// The <wifi-contracts> element: loads the app into a shadow root, and says why when it cannot.

import { styles } from "wifi-contracts:build";
import { scenarioText } from "./api.js";
import { createHost } from "./host.js";
import { instantiate, messageOf, moduleOf } from "./wasm.js";
import { WholePage, address } from "./whole-page.js";

/** @import { Scenario, Solution } from "../npm/index.js" */

/** @param {Source} source */
export function defineElement(source) {
  if (customElements.get("wifi-contracts")) return;

  class WifiContractsElement extends HTMLElement {
    static observedAttributes = ["scenario"];

    #root = this.attachShadow({ mode: "open" });
    /** The scenario as it was last set or changed, which outlives the app. */
    #scenario = "";
    /** The page's address, until a scenario takes its place. Only the app can read the two together. */
    #address = "";
    /** @type {App | null} */
    #app = null;
    /** @type {ReturnType<typeof createHost> | null} */
    #host = null;
    /** @type {WholePage | null} */
    #page = null;

    /** @returns {string} */
    get scenario() {
      return this.#app?.scenario() ?? (this.#scenario || this.#address).replace(/^\?/, "");
    }

    /** @param {Scenario | null} scenario */
    set scenario(scenario) {
      this.#load(scenarioText(scenario));
    }

    get solution() {
      return /** @type {Solution | null} */ (this.#app?.solution() ?? null);
    }

    attributeChangedCallback() {
      this.#load(this.getAttribute("scenario") ?? "");
    }

    connectedCallback() {
      // A property that was set before this script ran hides the accessor.
      if (Object.hasOwn(this, "scenario")) {
        const early = this.scenario;
        Reflect.deleteProperty(this, "scenario");
        this.scenario = early;
      }
      if (this.hasAttribute("sync-url")) {
        this.#address = address();
        this.#page = new WholePage(this);
      }
      void this.#start();
    }

    disconnectedCallback() {
      this.#app?.destroy();
      this.#stop();
      this.#page?.close();
      this.#page = null;
      this.#root.replaceChildren();
    }

    /** @param {string} scenario */
    #load(scenario) {
      [this.#scenario, this.#address] = [scenario, ""];
      this.#app?.load(scenario, "");
    }

    async #start() {
      const host = createHost(source, {
        isWholePage: () => this.#page !== null,
        changed: (tail) => {
          [this.#scenario, this.#address] = [tail, ""];
          this.#page?.changed(tail);
        },
        dress: (title, theme) => this.#page?.dress(title, theme),
        solved: () => {
          this.#page?.solved();
          this.dispatchEvent(new Event("solved", { bubbles: true }));
        },
      });
      this.#host = host;
      this.#show(create("p", "shell-message", "Loading Wi-Fi Contracts…"));
      try {
        const bindings = await instantiate(await moduleOf(source), (message) => {
          const advice = `This is a bug. Your scenario is kept. (${message})`;
          if (this.#host === host) this.#fail("Wi-Fi Contracts has stopped.", advice, "Restart");
        });
        if (this.#host === host)
          this.#app = bindings.mount(this.#show(), host, this.#scenario, this.#address);
      } catch (error) {
        if (this.#host !== host) return;
        this.#fail("Wi-Fi Contracts could not load.", messageOf(error), "Try again");
      }
    }

    #stop() {
      this.#host?.close();
      this.#app = this.#host = null;
    }

    /**
     * @param {string} heading
     * @param {string} reason
     * @param {string} action
     */
    #fail(heading, reason, action) {
      this.#stop();
      const button = create("button", "", action);
      button.addEventListener("click", () => void this.#start());
      const alert = create("div", "shell-message shell-failure");
      alert.setAttribute("role", "alert");
      alert.append(create("strong", "", heading), create("p", "", reason), button);
      this.#show(alert);
    }

    /**
     * Replaces what is shown by a new container.
     * @param {...Node} content
     */
    #show(...content) {
      const container = create("div", "shell");
      container.append(...content);
      this.#root.replaceChildren(container);
      addStyles(this.#root);
      return container;
    }
  }

  customElements.define("wifi-contracts", WifiContractsElement);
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
