// wifi-contracts.js. The same file is the page's script and its workers'.

import { createApi } from "./api.js";
import { defineElement } from "./element.js";
import { inlineSource, servedSource } from "./source.js";
import { serve } from "./worker.js";

if (typeof document === "undefined") {
  const handle = serve((message) => postMessage(message));
  addEventListener("message", (event) => void handle(event.data));
  addEventListener("messageerror", () => {
    postMessage({ type: "crashed", message: "A request was unreadable." });
  });
} else if (!("WifiContracts" in globalThis)) {
  const source = sourceOf(ownScript());
  Object.assign(globalThis, { WifiContracts: createApi(source) });
  defineElement(source);
}

function ownScript() {
  // A script that is loaded with type="module" is not the current script.
  const script = document.currentScript ?? document.querySelector('script[src*="wifi-contracts"]');
  return script instanceof HTMLScriptElement ? script : null;
}

/** @param {HTMLScriptElement | null} script */
function sourceOf(script) {
  if (script?.dataset.wasm) return inlineSource(script);
  const url = new URL(script?.src || "wifi-contracts.js", document.baseURI);
  return servedSource(url, new URL("wifi-contracts.wasm", url));
}
