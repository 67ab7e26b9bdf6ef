// Each view, driven and checked against the reference cases.

import { planeOf, recordChartText } from "./support/chart-text.js";
import {
  button,
  card,
  dataOf,
  drag,
  expectClose,
  expectReference,
  field,
  keyOf,
  numbersIn,
  open,
  reference,
  scenarioOf,
  settled,
  slider,
  solutionOf,
  spot,
  stat,
  total,
} from "./support/explorer.js";
import { expect, test } from "./support/fixtures.js";

test("Contract charts each Bill, and lists pooled types on one row", async ({ page }) => {
  await open(page, "preset=case2&aliens=200");
  const { bills } = reference("case2 with 200 aliens");
  for (const name of ["price", "fee", "payoff"]) {
    const rows = await dataOf(page, name);
    const linus = Object.keys(rows[0]).find((column) => column.includes("Linus"));
    expect(rows.filter((row) => row[linus] !== null)).toHaveLength(8);
    for (const bill of bills) expectClose(rows[bill.type - 1].Bills, bill[name]);
  }
  const menu = await dataOf(page, "menu");
  expect(menu).toHaveLength(1 + new Set(bills.map((bill) => bill.price)).size);
  expect(menu[0]).toMatchObject({ Types: "1–8", Choice: "Linus", Owners: 72 });

  await open(page, "preset=case1");
  await expect(card(page, "menu").getByRole("row").nth(1)).toContainText("bonus 1.047");
});

test("Contract has a series for each class", async ({ page }) => {
  await open(page, "preset=mobility");
  const rows = await dataOf(page, "payoff");
  for (const bill of reference("mobility at 0.7").bills) {
    expectClose(rows[bill.type - 1][`Bills, ${60 + 10 * bill.class}% at home`], bill.payoff);
  }
});

test("Why shows that each type's own item is its best, and that the money adds up", async ({
  page,
}) => {
  await open(page, "preset=humps&view=why");
  const { bills, profit } = reference("two humps pool below the cap");
  for (const [index, row] of (await dataOf(page, "payoffs")).entries()) {
    expectClose(Math.max(...Object.values(row).slice(1)), bills[index].payoff);
  }
  await slider(page, "type").fill("5");
  const [best, next] = await dataOf(page, "options");
  expectClose(best["Its own choice"], bills[4].payoff);
  expectClose(next["Just as good"], bills[4].payoff);
  await page.mouse.click(...(await spot(card(page, "payoffs").locator("canvas"), 0.5, 0.06)));
  await expect(card(page, "options").getByRole("heading")).toHaveText(
    "The options of type 6, ranked",
  );

  const prices = await dataOf(page, "pooling");
  const alone = Object.keys(prices[0]).find((column) => /one type/.test(column));
  expect(prices[0][alone]).toBeGreaterThan(prices[1][alone]);
  prices.forEach((row, index) => expectClose(row["After pooling"], bills[index].price));

  const ledger = await dataOf(page, "ledger");
  for (const party of ["Aliens", "Bills", "Operator"]) {
    expectClose(ledger[0][party] + ledger[1][party] + ledger[2][party], ledger[3][party]);
  }
  expectClose(ledger[3].Operator, profit.cash);
  expectClose(ledger[3].Operator + ledger[4].Operator, profit.published);
  for (const condition of await dataOf(page, "conditions"))
    expect(condition.Verdict).not.toBe("fails");
});

for (const [market, name, type] of [
  ["preset=case2&aliens=200", "case2 with 200 aliens", 15],
  ["preset=case1", "case1 with 10 aliens", 3],
]) {
  test(`a payoff can be reproduced by hand from the numbers on screen: ${market}`, async ({
    page,
  }) => {
    await open(page, `${market}&view=why`);
    await slider(page, "type").fill(String(type));
    await expect(card(page, "sum").getByRole("heading")).toContainText(`type ${type} `);
    const rows = await card(page, "sum").locator("tbody tr").allInnerTexts();
    const [
      [price, online, pays],
      [aliens, billsAway, owners, visitors],
      takings,
      [allVisits, , averageVisit],
      [away, visit, roaming],
      [lessFee],
      payoff,
    ] = rows.map(numbersIn);
    // Each figure is rounded to three decimals.
    const expectAbout = (shown, worked) => expect(shown).toBeCloseTo(worked, 2);
    expectAbout(online, type / (type + price));
    expectAbout(pays, price * online);
    expectAbout(visitors, (aliens + billsAway) / owners);
    expect(takings.slice(0, 2)).toEqual([visitors, pays]);
    expectAbout(takings[2], visitors * pays);
    expectAbout(averageVisit, allVisits / owners);
    expect(visit).toBe(averageVisit);
    expectAbout(roaming, -away * visit);
    expectAbout(payoff.at(-1), takings[2] + roaming + lessFee);

    const bill = reference(name).bills.find((bill) => bill.type === type);
    expect([price, -lessFee, payoff.at(-1)]).toEqual(
      [bill.price, bill.fee, bill.payoff].map((value) => expect.closeTo(value, 3)),
    );
  });
}

test("Why's losses lead from seeing types down to the menu, beside the benchmarks", async ({
  page,
}) => {
  await open(page, "preset=case2&aliens=200&view=why");
  const { published } = reference("case2 with 200 aliens").profit;
  const known = await page.evaluate(() => window.WifiContracts.compare("preset=case2&aliens=200"));
  const amounts = async (name) =>
    (await dataOf(page, name)).map((row) => Object.values(row).findLast(Number.isFinite));
  const [seeing, rent, prices, exclusion, menu] = await amounts("losses");
  expectClose(seeing, known.complete.published);
  expectClose(seeing + rent + prices + exclusion, published);
  expectClose(menu, published);
  expect(await amounts("benchmarks")).toEqual(
    expect.arrayContaining(
      ["linus", "flat", "menu", "complete"].map((kind) => expect.closeTo(known[kind].published, 6)),
    ),
  );
  await expect(card(page, "indifference").locator("canvas")).toBeVisible();
});

test("Why marks the candidates that score more but fail the audit", async ({ page }) => {
  await open(page, "preset=mobility&view=why");
  const { profit, bound } = reference("mobility at 0.7");
  const rows = await dataOf(page, "candidates");
  const best = (column) => Math.max(...rows.map((row) => row[column]));
  expectClose(best("Passes the audit"), profit.published);
  expectClose(best("Fails the audit"), bound);
  await expect(card(page, "conditions")).toContainText("Theorem 2");
  await page.getByRole("combobox", { name: "Time at home" }).selectOption("70%");
  await expect(card(page, "options").getByRole("heading")).toContainText("(70%)");
});

test("Sweep starts with Aliens, and a click loads a point", async ({ page }) => {
  await open(page, "preset=case2");
  await page.getByRole("tab", { name: "Sweep" }).click();
  const { critical, profit } = reference("case2 with 200 aliens");
  const at200 = async (name) => (await dataOf(page, name)).find((row) => row.Aliens === 200);
  expect((await at200("sweep-critical"))["Critical type"]).toBe(critical[0]);
  expect((await at200("sweep-bills"))["Bills, %"]).toBe(64);
  expectClose((await at200("sweep-profit")).Published, profit.published);
  expectClose((await at200("sweep-profit-per-user")).Cash, profit.cash / 400);

  await field(page, "sweep.to").fill("2000");
  await settled(page);
  await page.mouse.click(...(await spot(card(page, "sweep-bills").locator("canvas"), 0.99, 0.5)));
  await expectReference(page, "case2 with 2000 aliens");
  await page.getByLabel("Sweep over").selectOption("pmax");
  expect(Object.keys((await dataOf(page, "sweep-bills"))[0])[0]).toBe("Price cap");
});

test("Sweep follows one class's time at home", async ({ page }) => {
  await open(page, "preset=mobility&view=sweep&sweep=home.1:0.5:0.75:6");
  const rows = (await dataOf(page, "sweep-critical")).map(Object.values);
  for (const home of [0.5, 0.6, 0.65, 0.7, 0.75]) {
    expect(rows).toContainEqual([
      home,
      ...reference(`mobility at ${home}`).critical,
      expect.stringMatching(/^(optimal|feasible)$/),
      expect.stringMatching(/^(pooling|full)$/),
    ]);
  }
});

test("a long sweep fills in while the sliders stay live, and can be cancelled", async ({
  page,
}) => {
  await open(page, "preset=case2");
  await page.locator("wifi-contracts").evaluate((element) => {
    element.scenario = "types=20000&owners=200000&view=sweep&sweep=aliens:0:100000:100000";
  });
  const solved = async () =>
    Number((await page.locator(".lead").innerText()).split(" ")[0].replace(",", ""));
  await expect(page.getByRole("progressbar", { name: "Sweeping" })).toBeVisible();
  const early = await solved();
  await expect.poll(solved).toBeGreaterThan(early);

  const before = await stat(page, "published").innerText();
  await slider(page, "peak").fill("0.9");
  await expect(stat(page, "published")).not.toHaveText(before);
  await page.locator(".strip").getByRole("button", { name: "Cancel" }).click();
  await settled(page);
  await expect(card(page, "sweep-profit")).toBeVisible();
  await button(page, "Run again").click();
  await expect(page.getByRole("progressbar", { name: "Sweeping" })).toBeVisible();
});

test("Your turn shows that the optimal menu has two equilibria", async ({ page }) => {
  await open(page, "preset=case2&view=play");
  const yours = async () => (await dataOf(page, "score"))[0];
  expectClose(
    (await yours())["The paper’s score"],
    reference("case2 with 10 aliens").profit.published,
  );
  await page.getByLabel("Owners start").selectOption("linus");
  await expect(page.locator(".score")).toContainText(/first Bill.*equilibrium/);
  expect(await yours()).toMatchObject({ Bills: 0, Audit: "passes" });
  expect((await yours())["Cash profit"]).toBeCloseTo(32.07, 2);
});

for (const market of ["preset=intro", "preset=intro&home=0.5,0.6"]) {
  test(`Your turn plays an edited menu move by move: ${market}`, async ({ page }) => {
    await open(page, `${market}&view=play&menu=2:-1.5,8:0.3`);
    await page.getByLabel("Item 2 fee").fill("-0,9");
    expect(await scenarioOf(page)).toContain("menu=2:-1.5,8:-0.9");
    const menu = [
      { price: 2, fee: -1.5 },
      { price: 8, fee: -0.9 },
    ];
    const game = await page.evaluate(
      ([menu, market]) => window.WifiContracts.play(menu, market, "linus"),
      [menu, market],
    );
    expect(game.rounds).toBeGreaterThan(1);
    const scores = await dataOf(page, "rounds");
    expect(scores).toHaveLength(game.moves.length + 1);
    expectClose(scores.at(-1)["Your score"], game.profit.published);
    expectClose((await dataOf(page, "score"))[0]["Cash profit"], game.profit.cash);
    expect((await dataOf(page, "moves")).map((row) => row.Gains)).toEqual(
      game.moves.map((move) => move.gain),
    );

    const bills = async () => total(await dataOf(page, "members"), /^Item/);
    await slider(page, "move").fill("0");
    expect(await bills()).toBe(0);
    await button(page, "Next move").click();
    expect(await bills()).toBe(game.moves[0].owners);
    await slider(page, "move").fill(String(game.moves.length - 2));
    await button(page, "Run").click();
    await expect(slider(page, "move")).toHaveValue(String(game.moves.length));
    await expect(button(page, "Replay")).toBeVisible();
    expect(await bills()).toBe(
      total(
        game.types.filter((row) => row.role === "bill"),
        /^owners$/,
      ),
    );
  });
}

test("a menu's items can be dragged, added and removed", async ({ page }) => {
  await recordChartText(page);
  await open(page, "view=play&menu=10:0");
  const canvas = card(page, "your-menu").locator("canvas");
  await canvas.scrollIntoViewIfNeeded();
  const { handles, at } = await planeOf(canvas);
  await drag(page, handles[0], at(5, 1));
  const [price, fee] = (await keyOf(page, "menu")).split(":").map(Number);
  expect(price).toBeCloseTo(5, 0);
  expect(fee).toBeCloseTo(1, 1);
  await button(page, "Add an item").click();
  await button(page, "Remove item 1").click();
  expect(Number(await page.getByLabel("Item 1 price").inputValue())).toBeCloseTo(price / 2, 1);

  await page.getByLabel("Item 1 price").fill("11");
  await expect(page.getByRole("alert")).toContainText("the price of item 1 is above the Price cap");
  await button(page, "The solver’s menu").click();
  await expect(page.getByRole("alert")).toHaveCount(0);
});

test("Algorithm steps from falling prices to pooled ones", async ({ page }) => {
  await open(page, "view=algorithm");
  await button(page, "Try a market that needs pooling").click();
  const start = await dataOf(page, "algorithm-prices");
  expect(start[0]["This step"]).toBeGreaterThan(start[1]["This step"]);
  expectClose(
    start[0]["By exact pooling"],
    reference("two humps pool below the cap").bills[0].price,
  );

  await button(page, "Next step").click();
  expectClose(
    (await dataOf(page, "multipliers"))[0].Multiplier,
    start[0]["This step"] - start[1]["This step"],
  );
  await slider(page, "step").press("End");
  const end = await dataOf(page, "algorithm-prices");
  const prices = end.map((row) => row["This step"]);
  expect(prices).toEqual(prices.toSorted((a, b) => a - b));
  expect(end.some((row) => row["In a pooled run"] !== null)).toBe(true);
  await expect(card(page, "algorithm")).toContainText(
    /Exact pooling128\.73.*two algorithms128\.71/,
  );
});

test("Algorithm works for two classes", async ({ page }) => {
  await open(page, "preset=mobility&view=algorithm");
  const [, exact] = await dataOf(page, "algorithm");
  expectClose(exact.Objective, (await solutionOf(page)).profit.published);
});

test("The paper recomputes its figures, judges each observation, and links to it", async ({
  page,
}) => {
  await open(page, "view=paper");
  await expect(page.locator(".sheet canvas")).toHaveCount(11);
  const fees = await dataOf(page, "fees");
  for (const [index, label] of ["Case I", "Case II", "Case III"].entries()) {
    for (const bill of reference(`case${index + 1} with 10 aliens`).bills)
      expectClose(fees[bill.type - 1][label], bill.fee);
  }
  const finding = (number) => page.locator(".finding", { hasText: `Observation ${number}` });
  for (let number = 1; number <= 8; number++) {
    await expect(finding(number).locator(".tag")).toHaveText(/^(holds|holds as a trend|fails)$/);
  }
  await expect(finding(7).locator(".tag")).toHaveText("holds as a trend");
  await expect(card(page, "corrections")).toContainText("Lemma 9");

  await finding(7).getByRole("link").click();
  await expectReference(page, "mobility at 0.7");
  expect(await dataOf(page, "sweep-critical")).toHaveLength(30);
  await expect(card(page, "sweep-critical")).toBeInViewport();
});

test("The paper has no sliders or answer, and its contents lead to each part", async ({ page }) => {
  await open(page, "view=paper");
  await expect(page.locator("input[type=range], .sentence, .stats")).toHaveCount(0);
  const entries = await page
    .getByRole("navigation", { name: "Contents" })
    .getByRole("button")
    .all();
  expect(entries.length).toBeGreaterThan(2);
  for (const entry of entries) {
    await entry.click();
    const heading = page.getByRole("heading", {
      level: 2,
      name: await entry.innerText(),
      exact: true,
    });
    await expect(heading).toBeFocused();
    await expect(heading).toBeInViewport();
  }
});

for (const view of ["contract", "why", "sweep", "play", "algorithm"]) {
  test(`${view} draws 3 types, and says how it thins 10,000`, async ({ page }) => {
    await open(page, `types=3&view=${view}`);
    await expect(page.locator(".sheet canvas").first()).toBeVisible();
    await expect(page.locator(".sheet")).not.toContainText(/Thinned|Binned/);
    await open(page, `types=10000&owners=100000&aliens=5000&view=${view}&sweep=aliens:0:9000:200`);
    await expect(page.locator(".sheet")).toContainText(/Thinned|Binned/);
    await expect(page.getByRole("alert")).toHaveCount(0);
  });
}
