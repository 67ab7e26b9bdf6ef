// What scripts/install decides on machines unlike this one.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, test } from "node:test";
import { apt, machine, root } from "./machine.js";

/** @typedef {Awaited<ReturnType<typeof machine>>} Machine */

describe("Rust", () => {
  for (const [version, ok] of Object.entries({
    "1.87.9": false,
    "1.88.0": true,
    "1.100.0": true,
  })) {
    test(`${version} is ${ok ? "accepted" : "refused"}`, async (t) => {
      const pc = await machine(t, { cargo: "", rustup: "", rustc: `echo "rustc ${version} (1)"` });
      const result = await pc.install("rust");
      assert.equal(result.ok, ok);
      assert.match(result.said, ok ? /^$/ : /Rust 1\.88 or later.*1\.87\.9.*rustup update/s);
    });
  }

  test("where there is none, rustup's installer is named", async (t) => {
    const { ok, said } = await (await machine(t, {})).install("rust");
    assert(!ok);
    assert.match(said, /found: none.*sh\.rustup\.rs/s);
  });
});

describe("Node.js", () => {
  const versions = {
    20.18: false,
    20.19: true,
    22.12: false,
    22.13: true,
    23.11: false,
    26.1: true,
  };
  for (const [version, ok] of Object.entries(versions)) {
    test(`${version} is ${ok ? "accepted" : "refused"}`, async (t) => {
      const pc = await machine(t, { node: `echo v${version}.0`, npm: "" });
      assert.equal((await pc.install("npm-packages")).ok, ok);
    });
  }

  test("package.json's range has only the forms that the script knows", () => {
    const { engines } = JSON.parse(readFileSync(join(root, "package.json"), "utf8"));
    for (const term of engines.node.split(" || ")) assert.match(term, /^(\^|>=)[\d.]+$/);
  });

  test("apt's is left alone when too old", async (t) => {
    const pc = await machine(t, apt("18.20.4+dfsg-1~deb12u1"));
    const { ok, said, calls } = await pc.install("npm-packages");
    assert(!ok);
    assert.doesNotMatch(calls, /apt-get install/);
    assert.match(said, /Node\.js \^20\.19.*nvm install/s);
  });

  test("apt's is installed when new enough", async (t) => {
    const pc = await machine(t, {
      ...apt("1:20.19.2+dfsg-1", 'case "$*" in *nodejs) provide node ;; *npm) provide npm ;; esac'),
      "later/node": "echo v20.19.2",
      "later/npm": "",
    });
    pc.write("package-lock.json", "changed");
    const { ok, calls } = await pc.install("npm-packages");
    assert(ok);
    assert.match(calls, /install .* nodejs.*install .* npm.*npm ci/s);
  });

  test("where sudo wants a password, the command is printed", async (t) => {
    const pc = await machine(t, { ...apt("22.22.0"), id: "echo 1000", sudo: "exit 1" });
    const { ok, said, calls } = await pc.install("npm-packages");
    assert(!ok);
    assert.match(said, /sudo apt-get install nodejs/);
    assert.doesNotMatch(calls, /^sudo (?!-n)/m);
  });
});

describe("Chromium", () => {
  // Stands for scripts/chromium.js.
  const finder = { node: "command -v chromium", "later/chromium": "" };

  test("Ubuntu's stub is passed over for a browser that runs", async (t) => {
    const pc = await machine(t, {
      chromium: "echo 'requires the chromium snap to be installed' >&2; exit 1",
      "google-chrome": "exit 0",
      "chromium-browser": "echo Chromium 156.0.8078.73",
    });
    const { said } = await pc.run(process.execPath, join(root, "scripts/chromium.js"));
    assert.equal(said.trim(), join(pc.home, "bin/chromium-browser"));
  });

  test("Debian's package is used", async (t) => {
    const pc = await machine(t, { ...finder, ...apt("156.0-1", "provide chromium") });
    assert((await pc.install("chromium")).ok);
  });

  test("on Ubuntu, Playwright's is used", async (t) => {
    const pc = await machine(t, { ...finder, ...apt("(none)"), npx: "provide chromium" });
    const { ok, calls } = await pc.install("chromium");
    assert(ok);
    assert.doesNotMatch(calls, /apt-get install/);
  });

  test("a download that does not run is no success", async (t) => {
    const { ok, said } = await (await machine(t, { ...finder, npx: "" })).install("chromium");
    assert(!ok);
    assert.match(said, /playwright install-deps/);
  });
});

describe("Firefox", () => {
  // Stands for tests/engines/find-firefox.js.
  const finder = { node: "command -v firefox-esr", "later/firefox-esr": "" };

  test("Ubuntu's stub is passed over for a browser that runs", async (t) => {
    const pc = await machine(t, {
      "firefox-esr": "echo 'requires the firefox snap to be installed' >&2; exit 1",
      firefox: "echo Mozilla Firefox 140.0",
    });
    const { said } = await pc.run(process.execPath, join(root, "tests/engines/find-firefox.js"));
    assert.equal(said.trim(), join(pc.home, "bin/firefox"));
  });

  test("Debian's package is installed, once", async (t) => {
    const pc = await machine(t, { ...finder, ...apt("140.10.2esr-1", "provide firefox-esr") });
    assert((await pc.install("firefox")).ok);
    assert.doesNotMatch((await pc.install("firefox")).calls, /apt-get/);
  });

  test("where apt has none, FIREFOX is named", async (t) => {
    const pc = await machine(t, { ...finder, ...apt("(none)") });
    const { ok, said, calls } = await pc.install("firefox");
    assert(!ok);
    assert.match(said, /set FIREFOX/);
    assert.doesNotMatch(calls, /apt-get install/);
  });
});

describe("WebKit", () => {
  test("a driver without Xvfb is not enough, and the two are installed once", async (t) => {
    const stubs = { WebKitWebDriver: "", "later/Xvfb": "", ...apt("2.50.6-1", "provide Xvfb") };
    const pc = await machine(t, stubs);
    assert.match((await pc.install("webkit")).calls, /apt-get install .* webkit2gtk-driver xvfb/);
    assert.deepEqual(await pc.install("webkit"), { ok: true, said: "", calls: "" });
  });

  test("without apt, the way to check Firefox alone is named", async (t) => {
    const { ok, said } = await (await machine(t, {})).install("webkit");
    assert(!ok);
    assert.match(said, /ENGINES=firefox/);
  });
});

describe("Python", () => {
  /** @param {string} version */
  const python = (version) => `case $1 in
    --version) echo Python ${version} ;;
    -m) rm -rf .venv; mkdir -p .venv/bin; cp "$0" .venv/bin/python; cp "$0" .venv/bin/pip ;;
  esac`;

  test("linting, benchmarks and browser tests each install their own packages, once", async (t) => {
    const pc = await machine(t, { python3: python("3.10.12") });
    /** @param {string} tool */
    const files = async (tool) => (await pc.install(tool)).calls.match(/requirements.*/g);
    assert.deepEqual(await files("python"), ["requirements-lint.txt", "requirements-types.txt"]);
    assert.deepEqual(await files("scipy"), ["requirements.txt"]);
    assert.deepEqual(await files("mkdocs"), ["requirements-mkdocs.txt"]);
    assert.equal(await files("python"), null);
    assert.equal(await files("mkdocs"), null);
  });

  test("one that is too old is refused before pip starts", async (t) => {
    const pc = await machine(t, { python3: python("3.9.6") });
    const { ok, said, calls } = await pc.install("python");
    assert(!ok);
    assert.match(said, /Python 3\.10 or later \(found: Python 3\.9\.6\)/);
    assert.doesNotMatch(calls, /pip|venv/);
  });

  test("a newer one beside it replaces an old environment", async (t) => {
    const pc = await machine(t, { python3: python("3.9.6"), "python3.12": python("3.12.1") });
    await pc.run(join(pc.home, "bin/python3"), "-m", "venv");
    const { ok, calls } = await pc.install("python");
    assert(ok);
    assert.match(calls, /python3\.12 -m venv --clear/);
  });
});

// Each tool's release, laid out as its project publishes it.
const BINDGEN = "wasm-bindgen-0.2.130-x86_64-unknown-linux-musl";
const RELEASES = [
  {
    tool: "trunk",
    version: "trunk 0.21.14",
    url: "/trunk-rs/trunk/releases/download/v0.21.14/trunk-x86_64-unknown-linux-musl.tar.gz",
    program: "trunk",
    checksumSuffix: ".sha256",
    afterSum: "\n",
  },
  {
    tool: "wasm-bindgen",
    version: "wasm-bindgen 0.2.130",
    url: `/wasm-bindgen/wasm-bindgen/releases/download/0.2.130/${BINDGEN}.tar.gz`,
    program: `${BINDGEN}/wasm-bindgen`,
    checksumSuffix: ".sha256sum",
    afterSum: `  gh-release/${BINDGEN}.tar.gz\n`,
  },
];

for (const { tool, version, url, program, checksumSuffix, afterSum } of RELEASES) {
  /** @param {Machine} pc */
  const publish = (pc, code = `echo ${version}`) => {
    pc.write(`release/${program}`, `#!/bin/sh\n${code}\n`);
    const archive = execFileSync("tar", ["-czf", "-", "-C", join(pc.home, "release"), program]);
    const sum = createHash("sha256").update(archive).digest("hex");
    pc.releases.set(url, archive).set(url + checksumSuffix, sum + afterSum);
  };

  describe(tool, () => {
    test("the user's own is kept", async (t) => {
      const pc = await machine(t, { [tool]: `echo ${version}` });
      assert.deepEqual(await pc.install(tool), {
        ok: true,
        said: "",
        calls: `${tool} --version\n`,
      });
    });

    test("the released binary is used, and goes before an old one on PATH", async (t) => {
      const pc = await machine(t, { [tool]: `echo ${tool} 0.1.0` });
      publish(pc);
      assert((await pc.install(tool)).ok);
      const { said } = await pc.run("bash", "-c", `source scripts/path && ${tool} --version`);
      assert.equal(said.trim(), version);
    });

    /** @type {Record<string, (pc: Machine) => unknown>} */
    const obstacles = {
      "the server cannot be reached": (pc) => pc.goOffline(),
      "the checksum is missing": (pc) => pc.releases.delete(url + checksumSuffix),
      "the checksum is empty": (pc) => pc.releases.set(url + checksumSuffix, ""),
      "the checksum differs": (pc) => pc.releases.set(url + checksumSuffix, "0".repeat(64)),
      "the binary does not run": (pc) => publish(pc, "exit 1"),
      "the system has no release": (pc) => pc.write("bin/uname", "#!/bin/sh\necho FreeBSD amd64"),
    };
    for (const [obstacle, arrange] of Object.entries(obstacles)) {
      test(`it is built when ${obstacle}`, async (t) => {
        const pc = await machine(t, { cargo: "" });
        pc.write(`.cache/wifi-contracts/bin/${tool}`, `#!/bin/sh\necho ${tool} 0.1.0`);
        publish(pc);
        arrange(pc);
        const { ok, calls } = await pc.install(tool);
        assert(ok);
        assert.match(calls, new RegExp(`cargo install .* ${tool}(-cli)?@`));
        assert.deepEqual(readdirSync(join(pc.home, ".cache/wifi-contracts/bin")), []);
      });
    }

    test("the remedy for a failed build is another command", async (t) => {
      const { ok, said, calls } = await (await machine(t, { cargo: "exit 1" })).install(tool);
      assert(!ok);
      const remedy = said.split("try again:")[1];
      assert.match(remedy, /cargo install --locked/);
      assert.doesNotMatch(calls, tool === "trunk" ? /clang/ : /--locked/);
      if (tool === "trunk") assert.match(remedy, /CC=clang/);
    });
  });
}

test("Trunk's build avoids evex512 only where the compiler lacks it, as GCC 16 does", async (t) => {
  const cargo = 'echo "CFLAGS=$CFLAGS"';
  const gcc15 = await machine(t, { cargo, cc: "exit 0" });
  const gcc16 = await machine(t, { cargo, cc: "! grep -q evex512" });
  assert.doesNotMatch((await gcc15.install("trunk")).said, /EVEX512/);
  assert.match((await gcc16.install("trunk")).said, /CFLAGS=.*-D__EVEX512__/);
});
