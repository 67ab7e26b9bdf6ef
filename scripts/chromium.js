// Finds a Chromium that runs, for the tests and benchmarks. As a command, it prints the path or fails.

import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { fileURLToPath } from "node:url";
import { chromium } from "@playwright/test";

/**
 * Ubuntu's stub exists and does not run, as does a browser that lacks a library. Asking for the
 * version shows both without opening the browser, and happens once in a process, not once a test.
 * @param {string} path
 */
function runs(path) {
  if (!existsSync(path)) return false;
  const { status, stdout } = spawnSync(path, ["--version"], { encoding: "utf8", timeout: 30_000 });
  return status === 0 && /\d+\.\d+\.\d+/.test(stdout);
}

const onPath = ["chromium", "google-chrome", "chromium-browser"].flatMap((name) =>
  (process.env.PATH ?? "").split(delimiter).map((folder) => join(folder, name)),
);

const executablePath = [
  process.env.CHROMIUM ?? "",
  ...onPath,
  "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
  chromium.executablePath(),
].find(runs);

export const launchOptions = { executablePath, args: ["--disable-gpu", "--disable-quic"] };

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  if (executablePath) console.log(executablePath);
  else process.exitCode = 1;
}
