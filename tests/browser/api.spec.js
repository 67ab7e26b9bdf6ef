// WifiContracts.solve, .sweep and .play.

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
