// Joins the shell, wasm-bindgen's glue and the styles into one file of JavaScript.

import { readFileSync, readdirSync } from "node:fs";
import { build, transform } from "esbuild";

/** The public demo's folder, which Share and Embed point to from a page with no address. */
export const demoUrl = process.env.DEMO_URL
  ? new URL(process.env.DEMO_URL.replace(/\/?$/, "/")).href
  : "";

/** Where a release build leaves its glue and its id, for the npm package. */
export const RELEASE_RECORD = "node_modules/.cache/release.json";

/** @param {string} path */
const read = (path) => readFileSync(path, "utf8");

/** @param {string} css */
async function minified(css) {
  return (await transform(css, { loader: "css", minify: true })).code.trim();
}

/** www/standalone.html, with the parts that are the same in every lesson filled in. */
export async function lessonTemplate() {
  return read("www/standalone.html")
    .replace("{{icon}}", `data:image/svg+xml,${encodeURIComponent(read("www/icon.svg").trim())}`)
    .replace("{{pageStyles}}", await minified(read("www/page.css")));
}

/**
 * @param {string} entry
 * @param {"iife" | "esm"} format
 * @param {{ glue: string, buildId: string }} compiled
 */
export async function bundle(entry, format, { glue, buildId }) {
  const sheets = readdirSync("www/styles").filter((name) => name.endsWith(".css"));
  const css = sheets.sort().map((name) => read(`www/styles/${name}`));
  const constants = {
    buildId,
    demoUrl,
    styles: await minified(css.join("\n")),
    lessonTemplate: await lessonTemplate(),
  };
  /** @type {Record<string, string>} */
  const generated = {
    "wifi-contracts:build": Object.entries(constants)
      .map(([name, value]) => `export const ${name} = ${JSON.stringify(value)};`)
      .join("\n"),
    "wifi-contracts:bindings": `export default function () {\n${glue}\nreturn wasm_bindgen;\n}`,
    // The page only unpacks, and lzma1's one class would bring its packer along.
    "./encoder.js": "export class Encoder {}",
  };
  const { outputFiles } = await build({
    entryPoints: [entry],
    bundle: true,
    format,
    minify: true,
    target: "es2022",
    external: ["node:*", "./packed.js"],
    write: false,
    plugins: [
      {
        name: "generated",
        setup(build) {
          const namespace = "generated";
          build.onResolve({ filter: /^wifi-contracts:/ }, ({ path }) => ({ path, namespace }));
          build.onResolve({ filter: /^\.\/encoder\.js$/ }, ({ path, importer }) =>
            importer.includes("lzma1") ? { path, namespace } : undefined,
          );
          build.onLoad({ filter: /./, namespace }, ({ path }) => ({ contents: generated[path] }));
        },
      },
    ],
  });
  return outputFiles[0].text;
}

/**
 * The script with its WebAssembly inside. It hands itself its own text, for workers and lesson files.
 * @param {Packed} packed
 */
export function inOneFile({ script, wasm }) {
  const run = `function (wifiContractsInside) {\n${script}}`;
  return `((run) => run({ script: \`(\${run})();\`, wasm: "${wasm}" }))(${run});\n`;
}
