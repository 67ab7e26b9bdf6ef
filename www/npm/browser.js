// The npm package in a browser. Bundlers recognise `new URL(…, import.meta.url)` and copy the file.

import { createApi } from "../shell/api.js";
import { defineElement } from "../shell/element.js";
import { servedSource } from "../shell/source.js";

const source = servedSource(
  new URL("./wifi-contracts.js", import.meta.url),
  new URL("./wifi-contracts.wasm", import.meta.url),
);

if (typeof customElements !== "undefined") defineElement(source);

export const WifiContracts = createApi(source);
export const { solve, sweep, play, audit } = WifiContracts;
export default WifiContracts;
