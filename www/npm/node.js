// The npm package in Node, where it solves on the calling thread, in short slices.

import { readFile } from "node:fs/promises";
import { createApi } from "../shell/api.js";

export const WifiContracts = createApi({
  scriptUrl: null,
  tagUrl: null,
  script: () => Promise.reject(new Error("Node has no web workers.")),
  wasm: () => readFile(new URL("./wifi-contracts.wasm", import.meta.url)),
});
export const { solve, sweep, play, audit, compare, launch } = WifiContracts;
export default WifiContracts;
