// Compiles the WebAssembly once, and makes independent instances of it.

import createBindings from "wifi-contracts:bindings";
import { buildId } from "wifi-contracts:build";
import { decompress } from "lzma1";
import { unsorted } from "./streams.js";

const DAMAGED = "wifi-contracts.wasm is damaged, or this browser is too old to run it.";

/** @type {WeakMap<Source, Promise<WebAssembly.Module>>} */
const modules = new WeakMap();

/**
 * Rejects with a message for the reader. A failure is not remembered, so it can be retried.
 * @param {Source} source
 */
export function moduleOf(source) {
  let module = modules.get(source);
  if (!module) {
    module = compile(source);
    modules.set(source, module);
    module.catch(() => modules.delete(source));
  }
  return module;
}

/** @param {Source} source */
async function compile(source) {
  if (typeof WebAssembly !== "object") {
    throw new Error(
      "This browser has no WebAssembly, or has it turned off. " +
        "Try a current Firefox, Chrome, Edge or Safari, outside lockdown mode.",
    );
  }
  // From bytes, because compileStreaming refuses a file that is served with the wrong type.
  const bytes = await source.wasm();
  const module = await WebAssembly.compile(bytes).catch((cause) => {
    throw new Error(
      WebAssembly.validate(bytes)
        ? "This site's content security policy forbids WebAssembly. Its script-src needs 'wasm-unsafe-eval'."
        : DAMAGED,
      { cause },
    );
  });
  const [packed] = WebAssembly.Module.customSections(module, buildId);
  if (!packed) {
    throw new Error(
      "wifi-contracts.js and wifi-contracts.wasm are from different versions. " +
        "Reload the page, or copy both files again.",
    );
  }
  return packed.byteLength === 0 ? module : compilePacked(packed);
}

/**
 * A release holds the app as LZMA: see scripts/site/wasm.js.
 * @param {ArrayBuffer} packed
 */
async function compilePacked(packed) {
  try {
    return await WebAssembly.compile(unsorted(decompress(packed)));
  } catch (cause) {
    throw new Error(DAMAGED, { cause });
  }
}

/**
 * @param {WebAssembly.Module} module
 * @param {(message: string) => void} onPanic After this, the instance must not be used again.
 * @returns {Promise<Bindings>}
 */
export async function instantiate(module, onPanic) {
  const bindings = createBindings();
  await bindings({ module_or_path: module });
  bindings.onPanic(onPanic);
  return bindings;
}

/** @param {unknown} error */
export function messageOf(error) {
  return error instanceof Error ? error.message : String(error);
}
