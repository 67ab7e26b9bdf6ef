// Packs the built site's WebAssembly and script, with an ES module and its types, for npm.

import { execFileSync } from "node:child_process";
import { copyFileSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pack } from "../../www/shell/lesson.js";
import { RELEASE_RECORD, bundle } from "./bundle.js";

const folder = "target/npm";
rmSync(folder, { recursive: true, force: true });
mkdirSync(folder, { recursive: true });

const built = ["js", "inline.js", "wasm"].map((extension) => `wifi-contracts.${extension}`);
for (const name of [...built, "licences.html"]) {
  copyFileSync(join("dist", name), join(folder, name));
}
for (const name of ["index.d.ts", "README.md"]) {
  copyFileSync(join("www/npm", name), join(folder, name));
}
for (const name of ["LICENSE-APACHE", "LICENSE-MIT"]) copyFileSync(name, join(folder, name));

const compiled = JSON.parse(readFileSync(RELEASE_RECORD, "utf8"));
writeFileSync(join(folder, "index.js"), await bundle("www/npm/browser.js", "esm", compiled));
writeFileSync(join(folder, "node.js"), await bundle("www/npm/node.js", "esm", compiled));

const script = JSON.stringify(readFileSync("dist/wifi-contracts.js", "utf8"));
const wasm = await pack(readFileSync("dist/wifi-contracts.wasm"));
writeFileSync(join(folder, "packed.js"), `export const script = ${script}, wasm = "${wasm}";\n`);

const version = readFileSync("Cargo.toml", "utf8").match(/^version = "(.*)"/m)?.[1];
const { name, ...manifest } = JSON.parse(readFileSync("www/npm/package.json", "utf8"));
writeFileSync(
  join(folder, "package.json"),
  JSON.stringify({ name, version, ...manifest }, null, 2),
);

execFileSync("npm", ["pack", "--silent", `./${folder}`], { stdio: "inherit" });
