// What the app may ask of the browser: workers, addresses, the clipboard and downloads.

import { demoUrl, lessonTemplate } from "wifi-contracts:build";
import { Lane } from "./lane.js";
import { lessonHtml } from "./lesson.js";
import { runnersFor } from "./runner.js";

const DOWNLOAD_LIFETIME_MS = 60_000;

/**
 * @param {Source} source
 * @param {Pick<Host, "changed" | "dress" | "solved"> & { isWholePage(): boolean }} element
 * @returns {Host & { close(): void }}
 */
export function createHost(source, { changed, dress, solved, isWholePage }) {
  /** @type {Map<string, Lane>} */
  const lanes = new Map();
  let closed = false;
  const hasAddress = () => isWholePage() && location.protocol.startsWith("http");

  function pageUrl() {
    const here = location.href.replace(/[?#].*/s, "");
    if (hasAddress()) return here;
    const besideScript = source.scriptUrl && new URL("index.html", source.scriptUrl).href;
    return demoUrl || source.savedFrom || besideScript || here;
  }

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
    // Listeners may call back into the app, so they wait until it has returned.
    changed: (tail) => queueMicrotask(() => closed || changed(tail)),
    solved: () => queueMicrotask(() => closed || solved()),
    dress,
    isEmbedded: () => !isWholePage() || window.parent !== window,
    pageUrl,
    scriptUrl() {
      if (source.scriptUrl && (hasAddress() || !demoUrl)) return source.scriptUrl;
      return new URL("wifi-contracts.js", demoUrl || source.savedFrom || location.href).href;
    },
    async lessonFile(scenario, title) {
      const [script, wasm] = await Promise.all([source.script(), source.wasm()]);
      const savedFrom = pageUrl().startsWith("http") ? pageUrl() : "";
      return lessonHtml(lessonTemplate, { script, wasm, scenario, title, savedFrom });
    },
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

/** @type {Host["save"]} */
function save(name, type, data) {
  try {
    const link = document.createElement("a");
    link.href = URL.createObjectURL(new Blob([data], { type }));
    link.download = name;
    link.click();
    setTimeout(() => URL.revokeObjectURL(link.href), DOWNLOAD_LIFETIME_MS);
    return !sandboxMayBlockDownloads();
  } catch {
    return false;
  }
}

/** A sandbox blocks a download in silence, and a frame can seldom read its own sandbox. */
function sandboxMayBlockDownloads() {
  if (window.parent === window) return false;
  const sandbox = window.frameElement?.getAttribute("sandbox");
  if (typeof sandbox === "string") return !sandbox.includes("allow-downloads");
  return window.origin === "null";
}
