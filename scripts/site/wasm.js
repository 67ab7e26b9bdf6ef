// What is done to the WebAssembly after wasm-bindgen.

import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { compress } from "lzma1";
import { sorted } from "../../www/shell/streams.js";

/** @typedef {{ glue: string, wasm: Buffer<ArrayBuffer> }} Compiled */

const HEADER_BYTES = 8;
const CUSTOM_SECTION = 0;
const CODE_SECTION = 10;
const LZMA_EFFORT = 6;

const WASM_OPT_FLAGS = [
  ...["bulk-memory", "nontrapping-float-to-int", "sign-ext"].map((name) => `--enable-${name}`),
  ...["mutable-globals", "reference-types", "multivalue"].map((name) => `--enable-${name}`),
  // Small functions that look alike compress better than large ones, and best side by side.
  "--one-caller-inline-max-function-size=10",
  // The lowest addresses are the far end of Rust's stack.
  "--low-memory-unused",
  "-Oz",
  "-Oz",
  "--reorder-functions-by-name",
  "--strip-debug",
  "--strip-producers",
];

/** @param {Buffer | string} contents */
const hashOf = (contents) => createHash("sha256").update(contents).digest("hex").slice(0, 12);

/**
 * Runs wasm-opt. It is slow, so its last result is kept for a build in which only www/ has changed.
 * @param {Compiled} compiled
 * @returns {Compiled}
 */
export function shrink({ glue, wasm }) {
  const folder = "node_modules/.cache/wasm-opt";
  const output = join(folder, `${hashOf(wasm)}${hashOf(WASM_OPT_FLAGS.join())}.wasm`);
  if (!existsSync(output)) {
    console.log("Shrinking the WebAssembly with wasm-opt");
    rmSync(folder, { recursive: true, force: true });
    mkdirSync(folder, { recursive: true });
    const draft = join(folder, "draft.wasm");
    writeFileSync(draft, wasm);
    const command = ["node_modules/binaryen/bin/wasm-opt", ...WASM_OPT_FLAGS, draft, "-o", draft];
    execFileSync("node", command);
    // An interrupted run must leave nothing that passes for a result.
    renameSync(draft, output);
  }
  return withoutHashes({ glue, wasm: readFileSync(output) });
}

/**
 * The names that join the glue to the WebAssembly end in hashes, which do not compress. Numbers of the same length do.
 * @param {Compiled} compiled
 * @returns {Compiled}
 */
function withoutHashes({ glue, wasm }) {
  const hashed = /(?<=\w_h?)[0-9a-f]{16}/g;
  const hashes = [...new Set(glue.match(hashed))].filter((hash) => !hash.startsWith("0000"));
  /** @param {string} text */
  const numbered = (text) =>
    text.replace(hashed, (hash) =>
      hashes.includes(hash) ? `f${hashes.indexOf(hash)}`.padStart(hash.length, "0") : hash,
    );
  return { glue: numbered(glue), wasm: Buffer.from(numbered(wasm.toString("latin1")), "latin1") };
}

/**
 * Adds a custom section named by a hash, by which the script knows its own WebAssembly.
 *
 * A release is an empty module with the real one inside that section, sorted into streams and then as LZMA. That is a quarter smaller
 * than gzip makes it, and as small from the many course systems that compress no WebAssembly.
 * @param {Compiled} compiled
 * @param {boolean} isRelease
 */
export function stamp({ glue, wasm }, isRelease) {
  const buildId = hashOf(wasm);
  const name = Buffer.from([buildId.length, ...Buffer.from(buildId)]);
  const packed = isRelease ? [compress(sorted(wasm, codeOf(wasm)), LZMA_EFFORT)] : [];
  const section = Buffer.concat([name, ...packed]);
  const start = isRelease ? wasm.subarray(0, HEADER_BYTES) : wasm;
  const heading = Buffer.from([CUSTOM_SECTION, ...leb128(section.length)]);
  return { glue, buildId, wasm: Buffer.concat([start, heading, section]) };
}

/**
 * Where the code section starts and ends.
 * @param {Buffer} wasm
 * @returns {[number, number]}
 */
function codeOf(wasm) {
  for (let at = HEADER_BYTES; at < wasm.length;) {
    const section = wasm[at++];
    let size = 0;
    for (let weight = 1, more = true; more; weight *= 128) {
      size += (wasm[at] % 128) * weight;
      more = wasm[at++] >= 128;
    }
    if (section === CODE_SECTION) return [at, at + size];
    at += size;
  }
  throw new Error("The WebAssembly has no code.");
}

/**
 * @param {number} value
 * @returns {number[]}
 */
function leb128(value) {
  return value < 128 ? [value] : [(value % 128) + 128, ...leb128(Math.floor(value / 128))];
}
