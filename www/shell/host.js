// What the app may ask of the browser: workers, addresses, storage, the clipboard and downloads.

import { lessonTemplate } from "wifi-contracts:build";
import { pageAddress, scriptAddress } from "./addresses.js";
import { Lane } from "./lane.js";
import { lessonHtml } from "./lesson.js";
import { runnersFor } from "./runner.js";
import { save } from "./saving.js";

/** The check by the best method waits until the sliders have rested this long, so that it slows no drag. */
const CHECK_REST_MS = 200;

/**
 * @param {Source} source
 * @param {Element} element
 * @param {Pick<Host, "changed" | "dress" | "solved"> & import("./keeping.js").Keeping} own What the element does itself.
 * @returns {Host & { close(): void }}
 */
export function createHost(source, element, { solved, ...own }) {
  /** @type {Map<string, Lane>} */
  const lanes = new Map();
  let closed = false;
  const isWholePage = () => element.hasAttribute("sync-url");
  /** @type {ReturnType<typeof setTimeout> | undefined} */
  let checkTimer;
  /** @param {string} name */
  function cancel(name) {
    if (name === "check") clearTimeout(checkTimer);
    lanes.get(name)?.cancel();
  }

  return {
    run(name, request, onReply, onFault) {
      if (closed) return;
      const lane = lanes.get(name) ?? new Lane(runnersFor(source));
      lanes.set(name, lane);
      // Copied, in case it is a view of the app's memory.
      const task = /** @type {const} */ ({ kind: "job", request: request.slice() });
      const start = () =>
        lane.run({
          task,
          onReply: (reply) => reply instanceof Uint8Array && onReply(reply),
          onFault: (error) => onFault(error.message),
        });
      if (name !== "check") return start();
      cancel(name);
      checkTimer = setTimeout(() => closed || start(), CHECK_REST_MS);
    },
    cancel,
    close() {
      closed = true;
      for (const lane of lanes.values()) lane.close();
    },
    ...own,
    // Listeners may call back into the app, so they wait until it has returned.
    solved: () => queueMicrotask(() => closed || solved()),
    isEmbedded: () => !isWholePage() || window.parent !== window,
    addresses: () =>
      Promise.all([pageAddress(source, isWholePage()), scriptAddress(source, isWholePage())]),
    async lessonFile(scenario, title) {
      const wasm = await source.wasm();
      const [script, page] = await Promise.all([
        source.script(),
        pageAddress(source, isWholePage()),
      ]);
      const savedFrom = page?.startsWith("http") ? page : "";
      return lessonHtml(lessonTemplate, { script, wasm, scenario, title, savedFrom });
    },
    numberMarks,
    copy,
    save,
  };
}

/** @type {Host["numberMarks"]} */
function numberMarks() {
  try {
    const parts = new Intl.NumberFormat(navigator.language).formatToParts(1_000_000.5);
    return ["decimal", "group"]
      .map((mark) => parts.find(({ type }) => type === mark)?.value)
      .join("");
  } catch {
    // Some systems report a language that is no locale.
    return "";
  }
}

/** @type {Host["copy"]} */
async function copy(text) {
  try {
    await navigator.clipboard.writeText(text);
    return true;
  } catch {
    return false;
  }
}
