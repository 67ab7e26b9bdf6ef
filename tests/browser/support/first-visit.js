import { readFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { SITE } from "./server.js";

export const FIRST_VISIT_LIMIT = 500_000;

/** The gzipped bytes of each file that is fetched before the first solution is on screen. */
export async function firstVisit(page, site) {
  // A headless browser does not ask for the icon, but a reader's does.
  const names = new Set(["icon.svg"]);
  page.context().on("request", (request) => {
    if (request.url().startsWith("http")) {
      names.add(new URL(request.url()).pathname.slice(1) || "index.html");
    }
  });
  await page.goto(site);
  await page.waitForFunction(() => document.querySelector("wifi-contracts").solution);
  return Object.fromEntries(
    [...names].map((name) => [name, gzipSync(readFileSync(join(SITE, name))).length]),
  );
}
