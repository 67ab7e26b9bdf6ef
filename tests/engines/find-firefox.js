// Finds a Firefox that runs. As a command, it prints the path or fails.

import { spawnSync } from "node:child_process";
import { delimiter, join } from "node:path";
import { fileURLToPath } from "node:url";

/** Ubuntu's stub for a snap exists, and does not run. */
function runs(path) {
  const { status, stdout } = spawnSync(path, ["--version"], { encoding: "utf8", timeout: 30_000 });
  return status === 0 && /Firefox \d+/.test(stdout);
}

const onPath = ["firefox-esr", "firefox"].flatMap((name) =>
  (process.env.PATH ?? "").split(delimiter).map((folder) => join(folder, name)),
);

export const executablePath = [
  process.env.FIREFOX,
  ...onPath,
  "/Applications/Firefox.app/Contents/MacOS/firefox",
].find((path) => path && runs(path));

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  if (executablePath) console.log(executablePath);
  else process.exitCode = 1;
}
