// What the app may ask of the browser: workers, addresses, storage, the clipboard and downloads.

import { lessonTemplate } from "wifi-contracts:build";
import { pageAddress, scriptAddress } from "./addresses.js";
import { Lane } from "./lane.js";
import { lessonHtml } from "./lesson.js";
import { storageFor } from "./memory.js";
import { runnersFor } from "./runner.js";
import { save } from "./saving.js";

/**
 * @param {Source} source
 * @param {Element} element
 * @param {Pick<Host, "changed" | "dress" | "solved">} listeners
 * @returns {Host & { close(): void }}
 */
export function createHost(source, element, { changed, dress, solved }) {
  /** @type {Map<string, Lane>} */
  const lanes = new Map();
  let closed = false;
  const isWholePage = () => element.hasAttribute("sync-url");

  return {
    run(name, request, onReply, onFault) {
      if (closed) return;
      const lane = lanes.get(name) ?? new Lane(runnersFor(source));
      lanes.set(name, lane);
      lane.run({
        // Copied, in case it is a view of the app's memory.
        task: { kind: "job", request: request.slice() },
        onReply: (reply) => reply instanceof Uint8Array && onReply(reply),
        onFault: (error) => onFault(error.message),
      });
    },
    cancel: (name) => lanes.get(name)?.cancel(),
    close() {
      closed = true;
      for (const lane of lanes.values()) lane.close();
    },
    changed,
    // Listeners may call back into the app, so they wait until it has returned.
    solved: () => queueMicrotask(() => closed || solved()),
    dress,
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
    ...storageFor(element),
    copy,
    save,
  };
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
