// The tarball from `make package`, installed in an empty folder.

import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { expect, test } from "./support/fixtures.js";
import { answerOf, expectWorking, html, snippet } from "./support/hosting.js";

let folder;
const run = (command, ...args) => execFileSync(command, args, { cwd: folder, encoding: "utf8" });

test.describe.configure({ mode: "default" });

test.beforeAll(() => {
  const version = readFileSync("Cargo.toml", "utf8").match(/^version = "(.*)"/m)[1];
  folder = mkdtempSync(join(tmpdir(), "wifi-contracts-"));
  writeFileSync(join(folder, "package.json"), '{ "type": "module" }');
  run("npm", "install", "--offline", "--no-audit", resolve(`wifi-contracts-${version}.tgz`));
});

test.afterAll(() => rmSync(folder, { recursive: true }));

test("the manual's snippet solves in Node, and Node then exits", () => {
  writeFileSync(join(folder, "main.js"), snippet("node"));
  const { critical, profit } = answerOf("case2 with 10 aliens");
  expect(JSON.parse(run("node", "main.js"))).toEqual({ status: "optimal", critical, profit });
});

test("in Node a map is a scenario, and a promise or a set is refused", () => {
  const script = `
    import { solve } from "wifi-contracts";
    const keys = new Map([["preset", "case2"], ["aliens", 7]]);
    const answers = [keys, Promise.resolve(keys), new Set(), Object.create({ aliens: 7 })].map((scenario) =>
      solve(scenario).then((answer) => answer.scenario, (error) => error.name));
    console.log(JSON.stringify([await Promise.all(answers), (await solve("preset=case2&aliens=7")).scenario]));`;
  const [answers, expected] = JSON.parse(run("node", "--input-type=module", "--eval", script));
  expect(answers).toEqual([expected, "TypeError", "TypeError", "TypeError"]);
});

test("in Node the solver runs on a thread of its own, and never on the caller's", () => {
  const script = `
    import { solve } from "wifi-contracts";
    let threads = 0;
    process.on("worker", () => threads++);
    WebAssembly.instantiate = () => Promise.reject(new Error("This is the calling thread."));
    const large = await solve("types=100000&owners=1000000");
    const refused = await solve("aliens=-1").catch((error) => [error.name, error.key]);
    console.log(JSON.stringify([threads, large.status, refused, large.types.length, large.types.at(-1).type]));`;
  const said = run("node", "--input-type=module", "--eval", script);
  expect(JSON.parse(said)).toEqual([1, "optimal", ["InputError", "aliens"], 100_000, 100_000]);
});

test("the types accept the README's example, and refuse mistakes", () => {
  const readme = readFileSync(join(folder, "node_modules/wifi-contracts/README.md"), "utf8");
  const example = readme.match(/```js\n(.*?)```/s)[1];
  writeFileSync(
    join(folder, "readme.js"),
    `${example}console.log([points.length, outcome.settled].join(" "));`,
  );
  expect(run("node", "readme.js").trim()).toBe("21 true");

  const mistakes = `
    const cash: number | undefined = document.querySelector("wifi-contracts")?.solution?.profit.cash;
    // @ts-expect-error There is no such start.
    await play("1:0", "", "middle");
    // @ts-expect-error There is no such profit.
    profit.total;`;
  writeFileSync(join(folder, "typed.ts"), example + mistakes);
  const options = ["--noEmit", "--strict", "--module", "nodenext", "--target", "es2022"];
  expect(run(resolve("node_modules/.bin/tsc"), ...options, "typed.ts")).toBe("");
});

test("the types name every field of every answer, and no other", () => {
  const script = `
    import { audit, compare, launch, play, solve, sweep } from "wifi-contracts";
    const solution = await solve("preset=humps&method=paper");
    const answers = [
      ["Solution", solution],
      ["Solution", await solve("preset=mobility&critical=5,15")],
      ["SweepPoint[]", await sweep(["aliens:0:9:2", "pmax:4:5:2"])],
      ["Outcome", await play("2:-0.5,5:0.1", "preset=intro", "bills")],
      ["Audited", await audit(solution.types, solution.scenario)],
      ["Audited", await audit([{ type: 20, price: 5, fee: 3 }])],
      ["Comparison", await compare("preset=two")],
      ["Launch", await launch("preset=two")],
    ];
    console.log('import type * as Api from "wifi-contracts";');
    for (const [type, answer] of answers) console.log(\`(\${JSON.stringify(answer)}) satisfies Api.\${type};\`);`;
  writeFileSync(join(folder, "answers.js"), script);
  // TypeScript refuses a literal with a field too many, as well as with one too few.
  writeFileSync(join(folder, "answers.ts"), run("node", "answers.js"));
  const options = ["--noEmit", "--strict", "--module", "nodenext", "--target", "es2022"];
  expect(run(resolve("node_modules/.bin/tsc"), ...options, "answers.ts")).toBe("");
});

test("in a browser, the module defines the element and solves", async ({ page, serve }) => {
  const body = `<wifi-contracts scenario="preset=case2"></wifi-contracts>
    <script type="module">
      import { solve } from "./node_modules/wifi-contracts/index.js";
      window.answer = solve({ preset: "case1" });
    </script>`;
  await page.goto(await serve({ folder, files: { "index.html": html(body) } }));
  await expectWorking(page);
  expect(await page.evaluate(() => window.answer)).toMatchObject(answerOf("case1 with 10 aliens"));
  expect(page.workers()).toHaveLength(2);
});
