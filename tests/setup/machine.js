// A pretend machine for scripts/install: a copy of the scripts, and a PATH of stubs that log their calls.

import { execFile, execFileSync } from "node:child_process";
import * as fs from "node:fs";
import { createServer } from "node:http";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";

export const root = fileURLToPath(new URL("../..", import.meta.url));

const BASICS = `bash cat chmod cmp cp curl dirname env grep gzip mkdir mktemp mv rm sed sha256sum shasum tar`;
const basics = execFileSync("bash", ["-c", `type -P ${BASICS}; true`], { encoding: "utf8" })
  .trim()
  .split("\n");

const PROJECT = {
  "Cargo.toml": 'rust-version = "1.88"\n',
  "Cargo.lock": 'name = "wasm-bindgen"\nversion = "0.2.130"\n',
  "package.json": '{\n  "engines": {\n    "node": "^20.19 || ^22.13 || >=24"\n  }\n}\n',
  "package-lock.json": "{}",
  "node_modules/.installed": "{}",
  "benches/requirements.txt": "scipy",
  "benches/requirements-lint.txt": "mypy",
  "benches/requirements-types.txt": "scipy-stubs",
  "tests/browser/real-hosts/requirements-mkdocs.txt": "mkdocs-material",
};

/**
 * @param {import("node:test").TestContext} test
 * @param {Record<string, string>} stubs Each tool's shell code. `provide NAME` in it puts
 *   the stub `later/NAME` on PATH, as an installer would.
 */
export async function machine(test, stubs) {
  const home = fs.mkdtempSync(join(tmpdir(), "wifi contracts "));
  test.after(() => fs.rmSync(home, { recursive: true }));

  /** @type {(path: string, text: string) => void} */
  const write = (path, text) => {
    fs.mkdirSync(dirname(join(home, path)), { recursive: true });
    fs.writeFileSync(join(home, path), text, { mode: 0o755 });
  };
  write("calls", "");
  for (const [path, text] of Object.entries(PROJECT)) write(path, text);
  for (const name of ["install", "download", "path"]) {
    write(`scripts/${name}`, fs.readFileSync(join(root, "scripts", name), "utf8"));
  }
  const all = { id: "echo 0", uname: "echo Linux x86_64", cc: "", ...stubs };
  for (const [name, code] of Object.entries(all)) {
    const prelude = `#!/bin/sh
      echo "\${0##*/} $*" >>"$HOME/calls"
      provide() { cp "$HOME/bin/later/$1" "$HOME/bin"; }`;
    write(`bin/${name}`, `${prelude}\n${code}\n`);
  }
  for (const path of basics) fs.symlinkSync(path, join(home, "bin", path.replace(/.*\//, "")));

  /** The files of a mock GitHub, by path. @type {Map<string, string | Buffer>} */
  const releases = new Map();
  const server = createServer((request, response) => {
    const body = releases.get(request.url ?? "");
    response.writeHead(body === undefined ? 404 : 200).end(body);
  });
  await new Promise((resolve) => server.listen(0, "127.0.0.1", () => resolve(undefined)));
  test.after(() => void server.close());
  const { port } = /** @type {import("node:net").AddressInfo} */ (server.address());

  const env = { HOME: home, PATH: join(home, "bin"), GITHUB_MIRROR: `http://127.0.0.1:${port}` };

  /** @type {(file: string, ...args: string[]) => Promise<{ ok: boolean, said: string, calls: string }>} */
  const run = (file, ...args) =>
    new Promise((resolve) => {
      write("calls", "");
      execFile(file, args, { env, cwd: home }, (error, stdout, stderr) => {
        const calls = fs.readFileSync(join(home, "calls"), "utf8");
        resolve({ ok: !error, said: stdout + stderr, calls });
      });
    });

  return {
    home,
    releases,
    write,
    run,
    goOffline: () => server.close(),
    /** @param {string} tool */
    install: (tool) => run(join(home, "scripts/install"), tool),
  };
}

/**
 * Stubs for an apt that offers one version of every package.
 * @param {string} candidate
 * @param {string} onInstall
 */
export const apt = (candidate, onInstall = ":") => ({
  "apt-cache": `echo "  Candidate: ${candidate}"`,
  "apt-get": `if [ "$1" = install ]; then ${onInstall}; fi`,
});
