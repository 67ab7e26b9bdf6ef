// The tarball from `make package` in a real Vite app, made from the recipe in docs/embedding.md.

import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { createInterface } from "node:readline";
import { pathToFileURL } from "node:url";
import { stripVTControlCharacters } from "node:util";
import { button, download, expectAnswer, expectWorking } from "../support/hosting.js";
import { field, reference, snippet } from "../support/hosting.js";
import { choose } from "../support/toolbar.js";
import { expect, test } from "./fixtures.js";

const VITE = resolve("node_modules/vite/bin/vite.js");

let folder, devServer, devUrl;
const run = (command, ...args) => execFileSync(command, args, { cwd: folder, stdio: "pipe" });

async function addressPrintedBy(server) {
  for await (const line of createInterface(server.stdout)) {
    const [address] = stripVTControlCharacters(line).match(/http:\/\/127\S+/) ?? [];
    if (address) return address;
  }
  throw new Error("Vite's dev server ended before it was ready.");
}

test.describe.configure({ mode: "default" });

test.beforeAll(async () => {
  const version = readFileSync("Cargo.toml", "utf8").match(/^version = "(.*)"/m)[1];
  folder = mkdtempSync(join(tmpdir(), "wifi-contracts-"));
  writeFileSync(join(folder, "package.json"), '{ "type": "module" }');
  writeFileSync(join(folder, "index.html"), snippet("vite-page"));
  writeFileSync(join(folder, "main.js"), snippet("vite-script"));
  run("npm", "install", "--offline", "--no-audit", resolve(`wifi-contracts-${version}.tgz`));
  run("node", VITE, "build");
  // Vite ends when its input does, so it cannot outlive the tests.
  const stdio = ["pipe", "pipe", "inherit"];
  devServer = spawn("node", [VITE, "--host", "127.0.0.1"], { cwd: folder, stdio });
  devUrl = await addressPrintedBy(devServer);
});

test.afterAll(async () => {
  if (devServer?.kill()) await once(devServer, "exit");
  rmSync(folder, { recursive: true });
});

const APPS = {
  "the dev server": () => devUrl,
  "a built app": (serve) => serve({ folder: join(folder, "dist") }),
};

for (const [name, addressOf] of Object.entries(APPS)) {
  test.describe(name, () => {
    test.beforeEach(async ({ page, serve }) => page.goto(await addressOf(serve)));

    test("the element and the functions find their WebAssembly, in workers", async ({ page }) => {
      const { cash } = reference("case2 with 200 aliens").profit;
      await expect(page.locator("p > output").first()).toHaveText(cash.toFixed(2));
      await expectWorking(page);
      expect(page.workers()).toHaveLength(2);
    });

    test("Share copies no address, and offers a lesson file that works", async ({
      page,
      context,
    }, testInfo) => {
      test.skip(Boolean(process.env.DEMO_URL), "This build links to its public demo.");
      await context.grantPermissions(["clipboard-read", "clipboard-write"]);
      await page.evaluate(() => navigator.clipboard.writeText("untouched"));
      await field(page, "aliens").fill("200");
      await choose(page, "Share");
      const offer = button(page.getByRole("dialog", { name: "Share" }), "Download this lesson");
      const file = await download(page, offer, testInfo);
      expect(await page.evaluate(() => navigator.clipboard.readText())).toBe("untouched");

      await context.setOffline(true);
      await page.goto(pathToFileURL(file).href);
      await expectAnswer(page, "case2 with 200 aliens");
    });
  });
}
