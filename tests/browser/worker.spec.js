// Workers that die, hang or are out of date.

import { readFileSync } from "node:fs";
import { expect, test } from "./support/fixtures.js";
import { expectAnswer, expectWorking, field } from "./support/hosting.js";
import { SITE } from "./support/server.js";

test.beforeEach(async ({ page }) => {
  await page.addInitScript(() => {
    window.workers = [];
    window.Worker = class extends Worker {
      constructor(url) {
        super(url);
        window.workers.push(this);
      }
      postMessage(message) {
        super.postMessage(message);
        if (message.type === "run") window.onRun?.(this);
      }
    };
  });
});

const workersStarted = (page) => page.evaluate(() => window.workers.length);

const deaths = {
  "is killed": (page) => page.evaluate(() => window.workers[0].terminate()),
  throws: (page) =>
    page.workers()[0].evaluate(() => {
      setTimeout(() => {
        throw new Error("Broken");
      });
    }),
  hangs: (page) =>
    page.workers()[0].evaluate(() => {
      setTimeout(() => {
        for (;;);
      });
    }),
};

for (const [death, kill] of Object.entries(deaths)) {
  test(`a worker that ${death} is replaced, and the scenario kept`, async ({
    page,
    pageErrors,
  }) => {
    await page.goto("./?preset=case2&title=Kept");
    await expectAnswer(page, "case2 with 10 aliens");
    await kill(page);
    await field(page, "aliens").fill("2000");
    await expectAnswer(page, "case2 with 2000 aliens");
    await expect(page.getByRole("heading", { name: "Kept" })).toBeVisible();
    expect(await workersStarted(page)).toBeGreaterThan(1);
    expect(pageErrors.splice(0).filter((error) => error !== "Broken")).toEqual([]);
  });
}

test("a worker that is killed in mid-task is noticed, and the task done again", async ({
  page,
}) => {
  await page.goto("./?preset=case2");
  await expectAnswer(page, "case2 with 10 aliens");
  const points = await page.evaluate(() => {
    window.onRun = (worker) => {
      window.onRun = null;
      const deliver = worker.onmessage;
      worker.onmessage = (event) => {
        worker.onmessage = null;
        worker.terminate();
        deliver(event);
      };
    };
    return WifiContracts.sweep("aliens:10:2000:2", "preset=case2");
  });
  expect(points.map((point) => point.critical)).toEqual([[1], [16]]);
  expect(await workersStarted(page)).toBe(3);
});

test("a task that kills every worker is reported, and the next one works", async ({ page }) => {
  await page.goto("./?preset=case2");
  await expectAnswer(page, "case2 with 10 aliens");
  await page.evaluate(() => {
    window.onRun = (worker) =>
      worker.dispatchEvent(new ErrorEvent("error", { message: "No memory" }));
  });
  await field(page, "aliens").fill("200");
  await expect(page.getByRole("alert")).toContainText("No memory");
  await expect(field(page, "aliens")).toHaveValue("200");
  await page.evaluate(() => (window.onRun = null));
  await field(page, "aliens").fill("2000");
  await expectAnswer(page, "case2 with 2000 aliens");
});

test("a worker from another version of the site is not used", async ({ page, serve }) => {
  const files = {};
  const site = await serve({ files });
  const scriptLoaded = page.waitForResponse("**/wifi-contracts.js*");
  await page.route("**/*.wasm?*", async (route) => {
    // The site is updated after the page's script has loaded, and before its worker does.
    await scriptLoaded;
    const build = new URL(route.request().url()).searchParams.get("build");
    const script = readFileSync(`${SITE}/wifi-contracts.js`, "utf8");
    files["wifi-contracts.js"] = script.replaceAll(build, "another");
    return route.continue();
  });
  await page.goto(`${site}?preset=case2`);
  await expectWorking(page);
  expect(await workersStarted(page)).toBe(2);
  await expect.poll(() => page.workers().length).toBe(0);
});
