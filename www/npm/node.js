// The npm package in Node, where it solves on a thread of its own.

import { readFile } from "node:fs/promises";
import { createApi } from "../shell/api.js";
import { threadFor } from "./thread.js";

export const WifiContracts = createApi({
  scriptUrl: null,
  tagUrl: null,
  script: () => readFile(new URL("./wifi-contracts.js", import.meta.url), "utf8"),
  wasm: () => readFile(new URL("./wifi-contracts.wasm", import.meta.url)),
  worker: async (source) => threadFor(await source.script()),
});
export const { solve, sweep, play, audit, compare, launch } = WifiContracts;
export default WifiContracts;
