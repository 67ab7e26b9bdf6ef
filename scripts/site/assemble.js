// Trunk's last step: turns its wasm and glue into the scripts, the WebAssembly and standalone.html.

import { readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { lessonHtml, pack } from "../../www/shell/lesson.js";
import { RELEASE_RECORD, bundle, demoUrl, inOneFile, lessonTemplate } from "./bundle.js";
import { licencesPage } from "./licences.js";
import { shrink, stamp } from "./wasm.js";

const staging = process.env.TRUNK_STAGING_DIR;
if (!staging) throw new Error("Trunk runs this script: use `make dist`.");
const staged = (/** @type {string} */ name) => join(staging, name);

const [gluePath, wasmPath] = ["wifi-contracts-page.js", "wifi-contracts-page_bg.wasm"].map(staged);
const isRelease = process.env.TRUNK_PROFILE === "release";
const built = { glue: readFileSync(gluePath, "utf8"), wasm: readFileSync(wasmPath) };
const compiled = stamp(isRelease ? shrink(built) : built, isRelease);
const { wasm } = compiled;
if (isRelease) writeFileSync(RELEASE_RECORD, JSON.stringify({ ...compiled, wasm: undefined }));
rmSync(gluePath);
rmSync(wasmPath);

const script = await bundle("www/shell/script.js", "iife", compiled);
writeFileSync(staged("wifi-contracts.js"), script);
writeFileSync(staged("wifi-contracts.wasm"), wasm);
writeFileSync(staged("wifi-contracts.inline.js"), inOneFile({ script, wasm: await pack(wasm) }));
writeFileSync(
  staged("standalone.html"),
  await lessonHtml(await lessonTemplate(), {
    script,
    wasm,
    scenario: "",
    title: "Wi-Fi Contracts",
    savedFrom: "",
  }),
);
writeFileSync(staged("licences.html"), licencesPage());

// Trunk leaves its own instruction in the page. In its place, the WebAssembly is asked for a round
// trip before the script could ask. Link previews need an absolute address.
const preload = `<link rel="preload" href="wifi-contracts.wasm?build=${compiled.buildId}" as="fetch" crossorigin />`;
const page = readFileSync(staged("index.html"), "utf8")
  .replace(/\s*<!--.*?-->\s*<link[^>]*data-trunk[^>]*>\s*/s, `\n    ${preload}\n  `)
  .replace('content="preview.png"', `content="${demoUrl}preview.png"`);
writeFileSync(staged("index.html"), page);
