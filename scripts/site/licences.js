// licences.html: the libraries in the WebAssembly, each with the text of its licence.

import { execFileSync } from "node:child_process";
import { readFileSync, readdirSync } from "node:fs";
import { dirname, join } from "node:path";
import { escapeHtml } from "../../www/shell/lesson.js";

/** @typedef {{ name: string, version: string, license: string | null, repository: string | null, manifest_path: string }} Crate */

const TARGET = "wasm32-unknown-unknown";
const FEATURES = ["--locked", "--no-default-features", "--features", "web"];

/** @param {string[]} args */
const cargo = (...args) => execFileSync("cargo", args, { encoding: "utf8", maxBuffer: 1 << 26 });

/**
 * The crates that are linked in, this one first. Macros and build scripts leave only their output.
 * @returns {Crate[]}
 */
function linkedCrates() {
  const tree = ["--target", TARGET, "--edges", "normal,no-proc-macro", "--prefix", "none"];
  const linked = cargo("tree", ...FEATURES, ...tree).match(/^\S+ v\S+/gm) ?? [];
  const metadata = cargo(
    "metadata",
    "--format-version",
    "1",
    "--filter-platform",
    TARGET,
    ...FEATURES,
  );
  /** @type {Crate[]} */
  const known = JSON.parse(metadata).packages;
  const [own, ...others] = new Set(linked);
  return [own, ...others.sort()].flatMap((id) =>
    known.filter(({ name, version }) => id === `${name} v${version}`),
  );
}

/** @param {Crate} crate */
function section({ name, version, license, repository, manifest_path }) {
  if (!license) throw new Error(`${name} ${version} declares no licence.`);
  const folder = dirname(manifest_path);
  const files = readdirSync(folder, { withFileTypes: true }).filter(
    (file) => file.isFile() && /^(licen[cs]e|copying|copyright)/i.test(file.name),
  );
  const texts = files.map(
    (file) => `<pre>${escapeHtml(readFileSync(join(folder, file.name), "utf8"))}</pre>`,
  );
  const source = repository ? `<p><a href="${escapeHtml(repository)}">Source</a></p>` : "";
  return `<details><summary>${name} ${version}: ${escapeHtml(license)}</summary>${source}${texts.join("")}</details>`;
}

/**
 * @param {string} name
 * @returns {Crate}
 */
function packageOf(name) {
  const manifest_path = join("node_modules", name, "package.json");
  const { version, license, homepage } = JSON.parse(readFileSync(manifest_path, "utf8"));
  return { name, version, license, repository: homepage, manifest_path };
}

export function licencesPage() {
  const [own, ...libraries] = linkedCrates();
  return `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>Licences – Wi-Fi Contracts</title>
<link rel="stylesheet" href="page.css">
<main class="licences">
<h1>Licences</h1>
${section(own)}
<h2>Libraries in it</h2>
<p>These, and the Rust standard library (MIT OR Apache-2.0), are compiled into wifi-contracts.wasm and each lesson file.</p>
${libraries.map(section).join("\n")}
<p>This one is in wifi-contracts.js.</p>
${section(packageOf("lzma1"))}
</main>
</html>
`;
}
