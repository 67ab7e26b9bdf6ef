// The browser's figures in docs/performance.md. `make bench` builds what this needs.

import { execFileSync } from "node:child_process";
import { chromium } from "@playwright/test";
import { launchOptions } from "../scripts/chromium.js";
import { FIRST_VISIT_LIMIT, firstVisit } from "../tests/browser/support/first-visit.js";
import { startServer } from "../tests/browser/support/server.js";

const COMMAND = "target/release/wifi-contracts";
const FRAME_MS = 1000 / 60;

const FIRST_RELEASE = "target/first-release/dist";
/** 1.6 Mbit/s, and a round trip of 150 ms. */
const SLOW_LINE = { offline: false, latency: 150, downloadThroughput: 2e5, uploadThroughput: 1e5 };

const server = await startServer({ gzip: true });
const firstRelease = await startServer({ folder: FIRST_RELEASE, gzip: true });
const browser = await chromium.launch(launchOptions);

function report(work, figure, target, met) {
  console.log(`| ${work} | ${figure} | ${target} | ${met ? "met" : "MISSED"} |`);
}

function percentile(values, share) {
  return values.toSorted((a, b) => a - b)[Math.ceil(share * values.length) - 1];
}

const ms = (value) => `${value.toFixed(1)} ms`;
const megabytes = (bytes) => `${(bytes / 1e6).toFixed(1)} MB`;

/** Runs `measure` on a new page that shows the scenario. */
async function withPage(scenario, measure, site = server) {
  const page = await browser.newPage({ viewport: { width: 1280, height: 900 } });
  await page.addInitScript(instrument);
  await page.goto(`${site.url}?${scenario}`);
  await page.evaluate(() => window.firstSolved);
  const result = await measure(page);
  await page.close();
  return result;
}

/** Runs in the page, before its scripts. */
function instrument() {
  window.firstSolved = new Promise((resolve) => addEventListener("solved", () => resolve()));

  window.memories = [];
  const instantiate = WebAssembly.instantiate;
  WebAssembly.instantiate = async (...args) => {
    const instance = await instantiate(...args);
    window.memories.push(instance.exports.memory);
    return instance;
  };

  let lastStroke = 0;
  window.drawnOffScreen = 0;
  const seen = new WeakMap();
  const watcher = new IntersectionObserver((entries) =>
    entries.forEach((entry) => seen.set(entry.target, entry.isIntersecting)),
  );
  for (const name of ["stroke", "fillRect", "fillText", "clearRect"]) {
    const draw = CanvasRenderingContext2D.prototype[name];
    CanvasRenderingContext2D.prototype[name] = function (...args) {
      draw.apply(this, args);
      lastStroke = performance.now();
      if (name !== "clearRect") return;
      if (!seen.has(this.canvas)) watcher.observe(this.canvas);
      if (seen.get(this.canvas) === false) window.drawnOffScreen++;
    };
  }

  /** Moves a slider to its nth position, and gives the time until the charts were redrawn, if any was. */
  window.move = async (key, n, settleFrames) => {
    const root = document.querySelector("wifi-contracts").shadowRoot;
    const slider = root.querySelector(`input[type=range][name="${key}"]`);
    // Up and down the middle of the range, a hundredth at a time.
    const [share, before] = [0.1 + Math.abs((n % 160) - 80) / 100, slider.value];
    slider.value = Number(slider.min) + share * (slider.max - slider.min);
    if (slider.value === before) return null;
    // The tour's and Launch's sliders leave the solution as it is.
    let watcher;
    const answered = new Promise((resolve) => {
      if (!key.includes(".") || key.startsWith("home"))
        return addEventListener("solved", resolve, { once: true });
      const app = root.querySelector(".app");
      watcher = new MutationObserver(() => app.dataset.busy === "false" && resolve());
      watcher.observe(app, { attributeFilter: ["data-busy"] });
    });
    const start = performance.now();
    slider.dispatchEvent(new Event("input", { bubbles: true, composed: true }));
    await answered;
    const answeredAt = performance.now();
    watcher?.disconnect();
    for (let frame = 0; frame < settleFrames; frame++) await new Promise(requestAnimationFrame);
    return lastStroke < start ? null : Math.max(answeredAt, lastStroke) - start;
  };
}

/** A sweep is all solving: it builds no table of types, in the browser or natively. */
async function solverSpeed(label, spec, scenario) {
  await withPage("preset=case2", async (page) => {
    const [inBrowser, native] = [[], []];
    for (let run = 0; run < 7; run++) {
      const [time, points] = await page.evaluate(
        async ([spec, scenario]) => {
          const start = performance.now();
          const points = await WifiContracts.sweep(spec, scenario);
          return [performance.now() - start, points];
        },
        [spec, scenario],
      );
      inBrowser.push(time);
      const start = performance.now();
      const output = execFileSync(COMMAND, ["sweep", spec, scenario, "--format", "json"], {
        maxBuffer: Infinity,
      });
      native.push(performance.now() - start);
      const profits = (points) => points.map((point) => point.profit.published).join();
      if (profits(points) !== profits(JSON.parse(output))) throw new Error("The answers differ.");
    }
    const [here, there] = [inBrowser, native].map((times) => percentile(times, 0.5));
    const figure = `${(here / there).toFixed(2)} times native (${ms(here)} against ${ms(there)})`;
    report(`the solver in Chromium: ${label}`, figure, "2 times", here <= 2 * there);
  });
}

/** `isOld` if the first release has it too. Each move is of `stride` hundredths of the range. */
async function sliderLatency(scenario, key, { isOld = false, stride = 1, scroll = 0 } = {}) {
  const measure = async (page) => {
    await page.evaluate((scroll) => window.scrollBy(0, scroll), scroll);
    const [times, offScreen] = await page.evaluate(
      async ([key, stride]) => {
        const times = [];
        await window.move(key, 0, 2);
        window.drawnOffScreen = 0;
        for (let n = 1; n <= 480; n++) times.push(await window.move(key, n * stride, 2));
        return [times.filter((time) => time !== null), window.drawnOffScreen];
      },
      [key, stride],
    );
    // A small move may leave every count, and so every chart, as it was.
    if (times.length < 200) throw new Error(`Only ${times.length} moves redrew a chart.`);
    return { median: percentile(times, 0.5), slow: percentile(times, 0.95), offScreen };
  };
  const { median, slow, offScreen } = await withPage(scenario, measure);
  const first = isOld && (await withPage(scenario, measure, firstRelease));
  const figure =
    `${ms(slow)} at the 95th percentile, ${ms(median)} at the median, ${offScreen} charts drawn off screen` +
    (first ? `; the first release ${ms(first.slow)} and ${ms(first.median)}` : "");
  report(
    `input to redrawn charts: \`${scenario}\`, moving \`${key}\``,
    figure,
    ms(FRAME_MS),
    slow <= FRAME_MS && offScreen === 0,
  );
}

async function firstChart() {
  const visit = async (site) => {
    const page = await browser.newPage({ viewport: { width: 1280, height: 900 } });
    const session = await page.context().newCDPSession(page);
    await session.send("Network.enable");
    await session.send("Network.emulateNetworkConditions", SLOW_LINE);
    await page.addInitScript(instrument);
    await page.goto(site.url);
    const times = await page.evaluate(async () => {
      await window.firstSolved;
      // A chart is drawn once its size is known.
      const start = performance.now();
      const canvas = document
        .querySelector("wifi-contracts")
        .shadowRoot.querySelector(".sheet canvas");
      while (canvas.width === 300 && performance.now() < start + 1000)
        await new Promise(requestAnimationFrame);
      return [
        performance.getEntriesByName("first-contentful-paint")[0].startTime,
        performance.now(),
      ];
    });
    await page.close();
    return times;
  };
  const runs = [];
  for (let run = 0; run < 5; run++)
    runs.push([...(await visit(server)), ...(await visit(firstRelease))]);
  const [text, chart, , first] = [0, 1, 2, 3].map(
    (at) =>
      percentile(
        runs.map((run) => run[at]),
        0.5,
      ) / 1000,
  );
  const figure = `${chart.toFixed(2)} s, with the premise at ${text.toFixed(2)} s; the first release ${first.toFixed(2)} s`;
  report(
    "the first chart at 1.6 Mbit/s and 150 ms",
    figure,
    "3.2 s, and 1 s",
    chart <= 3.2 && text <= 1,
  );
}

/** From a trace, because the page's own observer reports no task under 50 ms. */
async function longestTask() {
  await withPage("types=100000&owners=1000000&aliens=300000", async (page) => {
    await browser.startTracing(page, {
      categories: ["disabled-by-default-devtools.timeline", "blink.user_timing"],
    });
    await page.evaluate(async () => {
      performance.mark("main thread");
      for (let n = 0; n < 40; n++) await window.move("peak", n, 2);
    });
    const events = JSON.parse(await browser.stopTracing()).traceEvents;
    const { pid, tid } = events.find((event) => event.name === "main thread");
    const tasks = events.filter(
      (event) => event.name === "RunTask" && event.pid === pid && event.tid === tid,
    );
    const longest = percentile(
      tasks.map((task) => (task.dur ?? 0) / 1000),
      1,
    );
    report("longest main-thread task at 100,000 types", ms(longest), "50 ms", longest <= 50);
  });
}

async function visitSize() {
  const page = await browser.newPage();
  const total = Object.values(await firstVisit(page, server.url)).reduce((sum, size) => sum + size);
  report(
    "a first visit",
    `${(total / 1000).toFixed(0)} KB gzipped`,
    "500 KB",
    total <= FIRST_VISIT_LIMIT,
  );
  await page.close();
}

async function memoryOverMoves() {
  await withPage("preset=case2", async (page) => {
    const session = await page.context().newCDPSession(page);
    const sizes = [];
    for (let quarter = 0; quarter < 4; quarter++) {
      const wasm = await page.evaluate(async (first) => {
        for (let n = first; n < first + 2500; n++) await window.move("peak", n, 0);
        return window.memories.reduce((sum, memory) => sum + memory.buffer.byteLength, 0);
      }, quarter * 2500);
      // Finalizers run after one collection, and what they release goes in the next.
      for (let pass = 0; pass < 3; pass++) {
        await session.send("HeapProfiler.collectGarbage");
        await page.waitForTimeout(300);
      }
      const { usedSize, embedderHeapUsedSize } = await session.send("Runtime.getHeapUsage");
      sizes.push(wasm + usedSize + embedderHeapUsedSize);
    }
    const figure = `${sizes.map(megabytes).join(", ")} after each 2,500`;
    report(
      "the page's memory over 10,000 slider moves",
      figure,
      "the second half adds under 5%",
      sizes[3] < 1.05 * sizes[1],
    );
  });
}

try {
  console.log(`Chromium ${browser.version()}\n\n| work | figure | target | |\n|---|---|---|---|`);
  const benchmarks = {
    async solver() {
      await solverSpeed(
        "1,000,000 types",
        "aliens:1000000:5000000:5",
        "types=1000000&owners=10000000",
      );
      await solverSpeed("`mobility`", "home.1:0.5:0.79:2000", "preset=mobility");
      await solverSpeed("`method=full`", "home.1:0.5:0.79:30", "preset=mobility&method=full");
    },
    async sliders() {
      await sliderLatency("preset=case2", "peak", { isOld: true });
      await sliderLatency("preset=mobility", "aliens", { isOld: true });
      await sliderLatency("preset=mobility&method=full", "home.1", { isOld: true });
      await sliderLatency("view=tour&step=4", "tour.1");
      // This chart changes only as the Aliens pass their planned number.
      await sliderLatency("view=tour&step=10", "tour.1", { stride: 61 });
      // This chart is below the first screen.
      await sliderLatency("view=launch", "actual.aliens", { scroll: 380 });
      await sliderLatency("view=launch", "aliens", { scroll: 380 });
    },
    longestTask,
    visitSize,
    firstChart,
    memoryOverMoves,
  };
  for (const [name, benchmark] of Object.entries(benchmarks)) {
    if ((process.argv[2] ?? name) === name) await benchmark();
  }
} finally {
  await browser.close();
  server.close();
  firstRelease.close();
}
