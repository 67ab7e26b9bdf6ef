// The npm package in a browser. Bundlers recognise `new URL(…, import.meta.url)` and copy the file.

import { createApi } from "../shell/api.js";
import { defineElement } from "../shell/element.js";
import { packedSource, servedSource, withFallback } from "../shell/source.js";

const served = servedSource(
  new URL("./wifi-contracts.js", import.meta.url),
  new URL("./wifi-contracts.wasm", import.meta.url),
);

// Some tools, such as Vite's dev server, move this module and leave the files behind. All follow an import.
const source = withFallback(served, async (error) => {
  const packed = await import("./packed.js").catch(() => Promise.reject(error));
  return packedSource(packed, { tagUrl: null });
});

if (typeof customElements !== "undefined") defineElement(source);

export const WifiContracts = createApi(source);
export const { solve, sweep, play, audit, compare, launch } = WifiContracts;
export default WifiContracts;
