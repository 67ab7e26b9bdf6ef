// The functions of WifiContracts. www/npm/index.d.ts documents them.

import { packContract } from "./contract.js";
import { Lane } from "./lane.js";
import { joined } from "./parts.js";
import { runnersFor } from "./runner.js";

/** @import * as Api from "../npm/index.js" */

/**
 * @param {Source} source
 * @returns {typeof Api.WifiContracts}
 */
export function createApi(source) {
  const lane = new Lane(runnersFor(source));
  /** @type {Promise<unknown>} */
  let previous = Promise.resolve();

  /**
   * Calls take turns, because a lane drops every request but its latest.
   * @template T
   * @param {Task} task
   * @returns {Promise<T>}
   */
  function call(task) {
    const answer = previous.then(
      () =>
        new Promise((resolve, onFault) => {
          lane.run({ task, onReply: (reply, finished) => finished && resolve(reply), onFault });
        }),
    );
    previous = answer.then(ignore, ignore);
    return answer.then(joined);
  }

  return {
    solve: async (scenario) => call({ kind: "solve", scenario: scenarioText(scenario) }),
    sweep: async (spec, scenario) =>
      call({ kind: "sweep", specs: [spec].flat().join("\n"), scenario: scenarioText(scenario) }),
    play: async (menu, scenario, start = "linus") =>
      call({
        kind: "play",
        menu: menuText(menu),
        scenario: scenarioText(scenario),
        start: String(start),
      }),
    audit: async (contract, scenario) =>
      call({ kind: "audit", rows: packContract(contract), scenario: scenarioText(scenario) }),
    compare: async (scenario) => call({ kind: "compare", scenario: scenarioText(scenario) }),
    launch: async (scenario) => call({ kind: "launch", scenario: scenarioText(scenario) }),
  };
}

function ignore() {}

/** @param {Api.Scenario | null | undefined} scenario */
export function scenarioText(scenario) {
  if (scenario === undefined || scenario === null) return "";
  if (typeof scenario === "string") return scenario;
  if (scenario instanceof URL) return scenario.href;
  const pairs = pairsOf(scenario);
  if (!pairs) {
    const hint = typeof Object(scenario).then === "function" ? " Await a promise first." : "";
    throw new TypeError(
      `A scenario is a string like "aliens=60" or an object like { aliens: 60 }.${hint}`,
    );
  }
  return pairs
    .filter(([, value]) => value !== undefined && value !== null)
    .map(([key, value]) => `${encodeURIComponent(key)}=${encodeURIComponent(valueText(value))}`)
    .join("&");
}

/**
 * Anything else, such as a promise or a set, would seem to have no keys, and so pass for the default market.
 * @param {unknown} keys
 * @returns {[string, unknown][] | null}
 */
function pairsOf(keys) {
  // By its tag, as one from another frame is no instance of this frame's classes.
  const kind = Object.prototype.toString.call(keys).slice("[object ".length, -1);
  if (["Map", "URLSearchParams", "FormData"].includes(kind)) {
    return [.../** @type {Map<string, unknown>} */ (keys)];
  }
  const object = Object(keys);
  const [pairs, parent] = [Object.entries(object), Object.getPrototypeOf(object)];
  const hasOwnKeys = pairs.length > 0 || !parent || !Object.getPrototypeOf(parent);
  const isPlain = kind === "Object" ? hasOwnKeys : ["Module", "DOMStringMap"].includes(kind);
  return isPlain && typeof object.then !== "function" ? pairs : null;
}

/**
 * A list is written with commas, and a list of lists (`counts`) with slashes between them.
 * An object (`actual`) is a scenario of its own.
 * @param {unknown} value
 * @returns {string}
 */
function valueText(value) {
  if (pairsOf(value)) return scenarioText(/** @type {Api.Scenario} */ (value));
  return Array.isArray(value) && value.some(Array.isArray) ? value.join("/") : String(value);
}

/** @param {Api.Menu} menu */
function menuText(menu) {
  if (typeof menu === "string") return menu;
  if (!Array.isArray(menu)) {
    throw new TypeError('A menu is a string like "2:0.5,5:1" or a list of { price, fee }.');
  }
  return menu
    .map((item) => ("price" in item ? `${item.price}:${item.fee}` : `${item[0]}:${item[1]}`))
    .join(",");
}
