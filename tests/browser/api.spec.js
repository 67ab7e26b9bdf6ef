// The functions of WifiContracts.

import { execFileSync } from "node:child_process";
import { expect, solution, test } from "./support/fixtures.js";
import { answerOf, reference } from "./support/hosting.js";

function command(args, input) {
  const cargo = ["run", "--quiet", "--locked", "--", ...args, "--format", "json"];
  return JSON.parse(execFileSync("cargo", cargo, { input }));
}

test.beforeEach(({ page }) => page.goto("./?preset=case2"));

test("a scenario is a string, a link or an object", async ({ page }) => {
  const answers = await page.evaluate((query) => {
    const hundreds = Array(20).fill(100);
    const object = { counts: [hundreds, hundreds], home: [0.6, 0.8], aliens: 2400, pmax: 10 };
    const link = new URL(`?${query}&utm_source=mail`, location.href);
    return Promise.all([query, link, link.href, object].map(WifiContracts.solve));
  }, reference("mobility at 0.6").scenario);
  expect(answers).toMatchObject(Array(4).fill(answerOf("mobility at 0.6")));
});

test("the answers are those of the command line and the element", async ({ page }) => {
  test.slow();
  const [solved, swept, played, playedFromText] = await page.evaluate(() =>
    Promise.all([
      WifiContracts.solve("preset=case2"),
      WifiContracts.sweep("home.1:0.5:0.7:3", "preset=mobility"),
      WifiContracts.play([{ price: 2, fee: -0.5 }, [5, 0.1]], "preset=intro", "bills"),
      WifiContracts.play("2:-0.5,5:0.1", "preset=intro", "bills"),
    ]),
  );
  expect(solved).toEqual(command(["solve", "preset=case2"]));
  expect(solved).toEqual(await solution(page));
  expect(swept).toEqual(command(["sweep", "home.1:0.5:0.7:3", "preset=mobility"]));
  const play = ["play", "--menu", "-", "--start", "bills", "preset=intro"];
  expect(played).toEqual(command(play, "price,fee\n2,-0.5\n5,0.1\n"));
  expect(playedFromText).toEqual(played);
});

test("compare and launch answer as the command does, and name a bad key", async ({ page }) => {
  test.slow();
  const [compared, launched, ...keys] = await page.evaluate(() =>
    Promise.all([
      WifiContracts.compare({ preset: "case1", items: 4 }),
      WifiContracts.launch({ preset: "mobility", actual: { home: [0.72, 0.8] } }),
      WifiContracts.compare({ items: 0 }).catch(({ key }) => key),
      WifiContracts.launch({ margin: 1 }).catch(({ key }) => key),
      WifiContracts.launch({ actual: { types: 3 } }).catch(({ key }) => key),
    ]),
  );
  expect(compared).toEqual(command(["compare", "preset=case1", "items=4"]));
  const actual = ["launch", "preset=mobility", "--actual", "home=0.72%2C0.8"];
  expect(launched).toEqual(command(actual));
  expect(keys).toEqual(["items", "margin", "actual"]);
});

test("bad input rejects, names its key, and leaves the next call unharmed", async ({ page }) => {
  const outcomes = await page.evaluate(() =>
    Promise.all(
      [
        WifiContracts.solve({ aliens: -1 }),
        WifiContracts.solve({ pmax: NaN }),
        WifiContracts.solve({ alien: 5 }),
        WifiContracts.sweep("aliens:0", ""),
        WifiContracts.play("cheap", ""),
        WifiContracts.play("1:0", "", "sideways"),
        WifiContracts.solve(42),
        WifiContracts.solve("preset=case2"),
      ].map((call) => call.catch(({ name, key, message }) => ({ name, key, message }))),
    ),
  );
  const refusal = (key, text) => ({
    name: "InputError",
    key,
    message: expect.stringMatching(text),
  });
  expect(outcomes).toMatchObject([
    refusal("aliens", /-1/),
    refusal("pmax", /NaN/),
    { notices: [expect.stringMatching(/"alien".*aliens/)] },
    refusal("sweep", /STEPS/),
    refusal("menu", /cheap/),
    refusal("start", /sideways/),
    { name: "TypeError" },
    answerOf("case2 with 10 aliens"),
  ]);
});

test("a solution has its menu, and a sweep may take two keys", async ({ page }) => {
  test.slow();
  const { menu, bills } = await solution(page);
  expect(menu.reduce((sum, item) => sum + item.owners, 0)).toBe(bills);
  const specs = ["aliens:0:10:2", "pmax:4:5:2"];
  const points = await page.evaluate((specs) => WifiContracts.sweep(specs), specs);
  expect(points.map((point) => point.values.join())).toEqual(["0,4", "0,5", "10,4", "10,5"]);
  expect(points).toEqual(command(["sweep", ...specs]));
});

test("audit takes a solution's types, or rows of one's own", async ({ page }) => {
  test.slow();
  const [solved, same, own, asText, empty] = await page.evaluate(async () => {
    const solved = await WifiContracts.solve("preset=mobility");
    return Promise.all([
      solved,
      WifiContracts.audit(solved.types, "preset=mobility"),
      WifiContracts.audit([{ type: 20, price: 5, fee: 3 }, { type: 1 }]),
      WifiContracts.audit([{ type: "20", class: "", role: "Bill", price: "5", fee: "3" }]),
      WifiContracts.audit([], { eta: 0.3 }),
    ]);
  });
  expect(same).toMatchObject({ audit: { passed: true }, profit: solved.profit, notices: [] });
  expect(same.types).toEqual(solved.types);
  expect(own.audit).toMatchObject({ passed: false, deviation: { type: 20, to: null } });
  expect(asText).toEqual(own);
  expect(empty.notices).toEqual([expect.stringMatching(/"eta".*home/)]);

  const passing = await page.evaluate(async () =>
    WifiContracts.audit((await WifiContracts.solve()).types),
  );
  const rows = passing.types.map((row) => [row.type, row.role, row.price, row.fee].join());
  expect(passing).toEqual(
    command(["audit", "--contract", "-"], ["type,role,price,fee", ...rows].join("\n")),
  );
});

test("a bad contract rejects, and names its row", async ({ page }) => {
  const outcomes = await page.evaluate(() => {
    const good = { type: 1, price: 1, fee: 0 };
    const faults = [
      { type: 21 },
      { type: 1.5 },
      { class: 2 },
      { price: 6 },
      { fee: NaN },
      { fee: null },
      { role: "alien" },
      { fee: 1 },
    ];
    const calls = faults.map((fault) => WifiContracts.audit([good, { ...good, ...fault }]));
    calls.push(WifiContracts.audit([good, null]), WifiContracts.audit("1:0"));
    return Promise.all(
      calls.map((call) => call.catch(({ name, key, message }) => ({ name, key, message }))),
    );
  });
  const causes = [
    "no type 21",
    "whole number",
    "no class 2",
    "pmax=5",
    "NaN",
    "fee is missing",
    "alien",
    "twice",
    "type is missing",
  ];
  const refusal = (cause) => ({
    name: "InputError",
    key: "contract",
    message: expect.stringMatching(`row 2: .*${cause}`),
  });
  expect(outcomes).toMatchObject([...causes.map(refusal), { name: "TypeError" }]);
});
