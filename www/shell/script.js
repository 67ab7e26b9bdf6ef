// wifi-contracts.js. The same file is the page's script and its workers'.

import { createApi } from "./api.js";
import { defineElement } from "./element.js";
import { packedSource, servedSource, withFallback } from "./source.js";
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
  const { wasm, savedFrom } = script?.dataset ?? {};
  if (script && wasm)
    return packedSource({ script: script.text, wasm }, { savedFrom, tagUrl: null });
  const address = script && !/^(data:|blob:|$)/.test(script.src) ? script.src : null;
  if (typeof wifiContractsInside === "object") {
    return packedSource(wifiContractsInside, { tagUrl: address });
  }
  const url = new URL(address ?? "wifi-contracts.js", folderOfPage());
  const served = servedSource(url, new URL("wifi-contracts.wasm", url));
  if (address || !script) return served;
  return withFallback(served, async (cause) => {
    throw new Error(
      "wifi-contracts.js was copied into this document, without wifi-contracts.wasm. " +
        "Use wifi-contracts.inline.js, which holds both.",
      { cause },
    );
  });
}

/** A document that is itself a data: or blob: address has no folder, and then nothing is found. */
function folderOfPage() {
  return /^(https?|file):/.test(document.baseURI) ? document.baseURI : "file:///";
}
