// Hosts that restrict something: the explorer works, or says why it cannot.

import { readFileSync, statSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { expect, test } from "./support/fixtures.js";
import { CORS, button, expectWorking, field, openHostPage } from "./support/hosting.js";
import { SITE } from "./support/server.js";
import { choose } from "./support/toolbar.js";

const STRICT = "default-src 'self'; script-src 'self' 'wasm-unsafe-eval'";

function sandboxed(url) {
  return `<iframe sandbox="allow-scripts" width="1200" height="850" src="${url}"></iframe>`;
}

test.describe("it works", () => {
  test("under a sub-path, asking for nothing outside it", async ({ page, serve }) => {
    const site = await serve({ path: "/courses/econ%20301/week-3/" });
    const requests = [];
    page.on("request", (request) => requests.push(request.url()));
    await page.goto(`${site}?preset=case2`);
    await expectWorking(page);
    expect(page.workers().map((worker) => worker.url())).toEqual([`${site}wifi-contracts.js`]);
    expect(requests.filter((url) => !url.startsWith(site))).toEqual([]);
  });

  test("when .wasm is served with the wrong type", async ({ page, serve }) => {
    await page.goto(`${await serve({ types: { ".wasm": "text/plain" } })}?preset=case2`);
    await expectWorking(page);
  });

  test("as standalone.html in a sandbox", async ({ page, serve, baseURL }) => {
    await openHostPage(page, serve, sandboxed(`${baseURL}standalone.html?preset=case2`));
    await expectWorking(page.frameLocator("iframe"));
  });

  test("as index.html in a sandbox, given CORS headers", async ({ page, serve }) => {
    await openHostPage(page, serve, sandboxed(`${await serve({ headers: CORS })}?preset=case2`));
    await expectWorking(page.frameLocator("iframe"));
  });

  test("under a strict content policy, without violating it", async ({ page, serve }) => {
    await page.addInitScript(() => {
      window.violations = [];
      addEventListener("securitypolicyviolation", (event) => {
        window.violations.push(`${event.violatedDirective} ${event.blockedURI}`);
      });
    });
    const site = await serve({ headers: { "Content-Security-Policy": STRICT } });
    await page.goto(`${site}?preset=case2`);
    await expectWorking(page);
    expect(page.workers()).toHaveLength(1);
    await expect(page.locator("wifi-contracts")).toHaveCSS("display", "block");
    await choose(page, "Embed");
    await expect(page.getByRole("dialog")).toBeVisible();
    expect(await page.evaluate(() => window.violations)).toEqual([]);
  });

  test("when the policy forbids workers", async ({ page, serve }) => {
    const site = await serve({ headers: { "Content-Security-Policy": "worker-src 'none'" } });
    await page.goto(`${site}?preset=case2`);
    await expectWorking(page);
    expect(page.workers()).toEqual([]);
  });

  test("in a browser with no workers", async ({ page }) => {
    await page.addInitScript(() => delete window.Worker);
    await page.goto("./?preset=case2");
    await expectWorking(page);
  });

  test("when replaceState throws", async ({ page }) => {
    await page.addInitScript(() => {
      window.refusals = 0;
      history.replaceState = () => {
        window.refusals += 1;
        throw new DOMException("Refused", "SecurityError");
      };
    });
    await page.goto("./?preset=case2");
    await expectWorking(page);
    expect(await page.evaluate(() => window.refusals)).toBeGreaterThan(0);
  });

  test("when storage is blocked", async ({ page }) => {
    await page.addInitScript(() => {
      const get = () => {
        throw new DOMException("Blocked", "SecurityError");
      };
      for (const name of ["localStorage", "sessionStorage", "indexedDB", "caches"]) {
        Object.defineProperty(window, name, { get });
      }
      Object.defineProperty(document, "cookie", { get, set: get });
    });
    await page.goto("./?preset=case2");
    await expectWorking(page);
  });

  test("as standalone.html from disk, offline and in a worker", async ({ page, context }) => {
    const path = `${SITE}/standalone.html`;
    expect(statSync(path).size).toBeLessThan(1_500_000);
    await context.setOffline(true);
    const requests = [];
    page.on("request", (request) => requests.push(request.url()));
    await page.goto(`${pathToFileURL(path)}?preset=case2`);
    await expectWorking(page);
    expect(page.workers()).toHaveLength(1);
    expect(requests.filter((url) => !/^(blob|data):/.test(url))).toHaveLength(1);
  });
});

test.describe("the reader sees why", () => {
  test("when the wasm is missing, and can try again", async ({ page, serve }) => {
    const files = { "wifi-contracts.wasm": null };
    await page.goto(`${await serve({ files })}?preset=case2`);
    await expect(page.getByRole("alert")).toContainText(/wifi-contracts\.wasm is missing.*404/);
    delete files["wifi-contracts.wasm"];
    await button(page, "Try again").click();
    await expectWorking(page);
  });

  test("when the script is missing", async ({ page, serve }) => {
    await page.goto(await serve({ files: { "wifi-contracts.js": null } }));
    await expect(page.getByText("wifi-contracts.js could not be loaded")).toBeVisible();
  });

  test("when a sign-in page comes in place of the wasm", async ({ page, serve }) => {
    await page.goto(await serve({ files: { "wifi-contracts.wasm": "<html>Sign in" } }));
    await expect(page.getByRole("alert")).toContainText("sent something else");
  });

  test("when the wasm is cut short", async ({ page, serve }) => {
    const start = readFileSync(`${SITE}/wifi-contracts.wasm`).subarray(0, 5000);
    await page.goto(await serve({ files: { "wifi-contracts.wasm": start } }));
    await expect(page.getByRole("alert")).toContainText("damaged");
  });

  test("when the wasm is from another build", async ({ page, serve }) => {
    const emptyModule = Buffer.from([0, 0x61, 0x73, 0x6d, 1, 0, 0, 0]);
    await page.goto(await serve({ files: { "wifi-contracts.wasm": emptyModule } }));
    await expect(page.getByRole("alert")).toContainText("different versions");
  });

  test("when another origin sends no CORS headers", async ({ page, serve, baseURL }) => {
    const body = `<script src="${baseURL}wifi-contracts.js"></script><wifi-contracts></wifi-contracts>`;
    await openHostPage(page, serve, body);
    await expect(page.getByRole("alert")).toContainText("Access-Control-Allow-Origin");
  });

  test("when a sandboxed index.html gets no CORS headers", async ({ page, serve, baseURL }) => {
    await openHostPage(page, serve, sandboxed(baseURL));
    await expect(page.frameLocator("iframe").getByRole("alert")).toContainText(/CORS.*standalone/);
  });

  test("when the policy forbids WebAssembly", async ({ page, serve }) => {
    await page.goto(await serve({ headers: { "Content-Security-Policy": "default-src 'self'" } }));
    await expect(page.getByRole("alert")).toContainText("wasm-unsafe-eval");
  });

  test("when the browser has no WebAssembly", async ({ page }) => {
    await page.addInitScript(() => delete window.WebAssembly);
    await page.goto("./");
    await expect(page.getByRole("alert")).toContainText("no WebAssembly");
    await expect(page.evaluate(() => WifiContracts.solve(""))).rejects.toThrow("no WebAssembly");
  });

  test("when index.html is opened from disk", async ({ page }) => {
    await page.goto(pathToFileURL(`${SITE}/index.html`).href);
    await expect(page.getByRole("alert")).toContainText("standalone.html");
  });

  test("when the app panics, and can restart on the same scenario", async ({
    page,
    pageErrors,
  }) => {
    await page.goto("./?preset=case2");
    await expectWorking(page);
    // Yew panics when the browser will not make an element.
    await page.evaluate(() => {
      document.createElement = (tag) => {
        if (tag !== "dialog") return Document.prototype.createElement.call(document, tag);
        throw new Error("Refused");
      };
    });
    await choose(page, "Embed");
    await expect(page.getByRole("alert")).toContainText("has stopped");
    await button(page, "Restart").click();
    await expect(field(page, "aliens")).toHaveValue("200");
    expect(pageErrors.splice(0)).toContain("unreachable");
  });
});
