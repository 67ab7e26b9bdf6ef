// Finds Chromium for the tests and benchmarks. As a command, it prints the path or fails.

import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { fileURLToPath } from "node:url";
import { chromium } from "@playwright/test";

const onPath = ["chromium", "google-chrome", "chromium-browser"].flatMap((name) =>
  (process.env.PATH ?? "").split(delimiter).map((folder) => join(folder, name)),
);

const executablePath = [
  process.env.CHROMIUM ?? "",
  ...onPath,
  "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
  chromium.executablePath(),
].find((path) => existsSync(path));

export const launchOptions = { executablePath, args: ["--disable-gpu", "--disable-quic"] };

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  if (executablePath) console.log(executablePath);
  else process.exitCode = 1;
}
