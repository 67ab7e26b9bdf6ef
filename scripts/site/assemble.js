// Trunk's last step: turns its wasm and glue into wifi-contracts.js, .wasm and standalone.html.

import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { lessonHtml } from "../../www/shell/lesson.js";
import { GLUE_COPY, bundle, demoUrl, lessonTemplate } from "./bundle.js";

const WASM_OPT_FLAGS = [
  "-Os",
  "--strip-debug",
  "--strip-producers",
  "--enable-bulk-memory",
  "--enable-nontrapping-float-to-int",
  "--enable-sign-ext",
  "--enable-mutable-globals",
  "--enable-reference-types",
  "--enable-multivalue",
];

const staging = process.env.TRUNK_STAGING_DIR;
if (!staging) throw new Error("Trunk runs this script: use `make dist`.");
const staged = (/** @type {string} */ name) => join(staging, name);

/**
 * wasm-opt is slow, so its last result is kept for a build in which only www/ has changed.
 * @param {string} path
 */
function optimised(path) {
  const hash = createHash("sha256").update(readFileSync(path)).update(WASM_OPT_FLAGS.join());
  const folder = "node_modules/.cache/wasm-opt";
  const result = join(folder, `${hash.digest("hex")}.wasm`);
  if (!existsSync(result)) {
    console.log("Shrinking the WebAssembly with wasm-opt");
    rmSync(folder, { recursive: true, force: true });
    mkdirSync(folder, { recursive: true });
    const wasmOpt = "node_modules/binaryen/bin/wasm-opt";
    execFileSync(process.execPath, [wasmOpt, ...WASM_OPT_FLAGS, path, "-o", `${result}.part`]);
    renameSync(`${result}.part`, result);
  }
  return readFileSync(result);
}

const [gluePath, wasmPath] = ["wifi-contracts-page.js", "wifi-contracts-page_bg.wasm"].map(staged);
const glue = readFileSync(gluePath, "utf8");
const isRelease = process.env.TRUNK_PROFILE === "release";
const wasm = isRelease ? optimised(wasmPath) : readFileSync(wasmPath);
if (isRelease) writeFileSync(GLUE_COPY, glue);
rmSync(gluePath);
rmSync(wasmPath);

const script = await bundle("www/shell/script.js", "iife", { glue, wasm });
writeFileSync(staged("wifi-contracts.js"), script);
writeFileSync(staged("wifi-contracts.wasm"), wasm);
writeFileSync(
  staged("standalone.html"),
  await lessonHtml(await lessonTemplate(), { script, wasm, scenario: "", savedFrom: "" }),
);

// Trunk leaves its own instruction in the page, and link previews need an absolute address.
const page = readFileSync(staged("index.html"), "utf8")
  .replace(/\s*<!--.*?-->\s*<link[^>]*data-trunk[^>]*>\s*/s, "\n  ")
  .replace('content="preview.png"', `content="${demoUrl}preview.png"`);
writeFileSync(staged("index.html"), page);
