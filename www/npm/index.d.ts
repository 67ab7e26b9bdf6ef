/**
 * A query string (`"preset=case1&aliens=400"`), a whole link, or the same keys in an object or a map.
 * A list is an array, and `counts` for several classes an array of arrays. `actual` may be an object too.
 */
export type Scenario =
  | string
  | URL
  | URLSearchParams
  | ReadonlyMap<string, Value | Keys | null | undefined>
  | { [key: string]: Value | Keys | null | undefined };
export type Keys = { [key: string]: Value | null | undefined };
export type Value = string | number | readonly number[] | readonly (readonly number[])[];

/** `"price:fee,price:fee"`, or the items themselves. */
export type Menu =
  string | readonly ({ price: number; fee: number } | readonly [price: number, fee: number])[];

/**
 * `optimal` meets the bound. `feasible` passes the audit but falls short of it.
 * `infeasible`: nothing that `critical` and `minbills` allow passes the audit.
 */
export type Status = "optimal" | "feasible" | "infeasible";

export interface Profit {
  /** The objective of the paper's Problems 3 and 6. */
  published: number;
  /** The money that the operator keeps. */
  cash: number;
}

export interface Item {
  /** What visitors pay per unit of time at the owner's access point. */
  price: number;
  /** What the owner pays the operator. A negative fee is a bonus. */
  fee: number;
}

export interface MenuRow extends Item {
  /** How many take it. */
  owners: number;
}

export interface Audit {
  /** Whether no owner gains by taking another item or changing membership. */
  passed: boolean;
  /** The most that any owner would gain. */
  worst: number;
  /** The gain that is put down to rounding. */
  tolerance: number;
  /** Who gains the most; null where the audit passes. */
  deviation: Deviation | null;
}

/** Owners who would rather switch. */
export interface Deviation {
  type: number;
  class: number;
  /** The item that they hold; null is Linus. */
  from: Item | null;
  /** The item that they prefer; null is Linus. */
  to: Item | null;
  /** What each would gain. */
  gain: number;
}

/** Every flow of money in one period. Cash profit is `linus_takings + fees`. */
export interface Ledger {
  /** What Aliens pay for access. */
  aliens_pay: number;
  /** What Bills pay to roam. */
  bills_pay: number;
  /** What the operator takes at Linus access points. */
  linus_takings: number;
  /** What Bills take at their own. */
  bill_takings: number;
  /** Bills' fees, less their bonuses. */
  fees: number;
  /** What Bills are left with. */
  payoffs: number;
  /** The roaming costs that fees make up for: published profit less cash. */
  uncollected: number;
}

/** The owners of one type in one mobility class. Types and classes count from 1. */
export interface TypeRow {
  type: number;
  class: number;
  quality: number;
  home: number;
  owners: number;
  role: "linus" | "bill";
  /** What visitors pay at their access points. */
  price: number;
  fee: number;
  payoff: number;
}

/** How the paper's Dual and Dynamic Algorithms reach their prices. */
export interface Trace {
  /** The Bills that the steps follow: all of them, or 200 spread evenly. */
  cells: TraceCell[];
  /** How many cells of Bills there are. */
  chain_length: number;
  /** The first and last steps of each algorithm, and ever fewer of those between. */
  steps: TraceStep[];
  /** The Dual Algorithm's iterations. */
  iterations: number;
  /** Why it stopped. */
  stop: "settled" | "capped";
  /** The Dynamic Algorithm's merges. */
  merges: number;
  /** No rising prices score more at these critical types. */
  dual_bound: number;
  /** The objective at the algorithms' prices. */
  value: number;
  /** The objective at the best prices. */
  pooled_value: number;
}

export interface TraceCell {
  /** Its place in the chain, from 1. */
  position: number;
  type: number;
  class: number;
  /** Its price by exact pooling. */
  pooled_price: number;
}

export interface TraceStep {
  stage: "dual" | "dynamic";
  /** The iteration, from 0 for the starting prices, or the merge, from 1. */
  number: number;
  /** One for each of the trace's `cells`. */
  prices: number[];
  /** Between each of those cells and the next in the chain. */
  multipliers: number[];
  /** The dual's bound at these multipliers. */
  bound: number;
  /** The objective at these prices, which is no profit unless they are in order. */
  value: number;
  in_order: boolean;
  /** The positions of each pooled run that holds one of the trace's `cells`. */
  runs: [first: number, last: number][];
}

/** What a solution and a sweep's point have in common. */
export interface Answer {
  status: Status;
  /** Each class's lowest Bill type that has owners, or the number of types plus 1. */
  critical: number[];
  owners: number;
  /** How many of the owners are Bills. */
  bills: number;
  profit: Profit;
  /** No feasible contract with critical types and prices in order scores more on the objective. */
  bound: number;
  /** Whether `bound` rests on a search over a grid of prices, and not on a closed form. */
  numerical_bound: boolean;
  audit: Audit;
}

/** The same as `wifi-contracts solve --format json`. */
export interface Solution extends Answer {
  /** The query that was solved. */
  scenario: string;
  method: "pooling" | "paper" | "full" | "best";
  objective: "published" | "cash";
  /** `bound` less the chosen objective. */
  gap: number;
  ledger: Ledger;
  /** Ignored keys, and why the status is not `optimal`. */
  notices: string[];
  /** The items on offer, by rising price. */
  menu: MenuRow[];
  types: TypeRow[];
  /** Null but for `method=paper`. */
  trace: Trace | null;
}

/** An entry of `wifi-contracts sweep --format json`. */
export interface SweepPoint extends Answer {
  /** The swept key's value; of two keys, the first's. */
  value: number;
  /** The value of each swept key. */
  values: number[];
  /** Divided by owners and Aliens together. */
  profit_per_user: Profit;
}

/** The owners of one type in one class changing their choice. */
export interface Move {
  /** From 1. */
  round: number;
  type: number;
  class: number;
  owners: number;
  /** The item that they leave; null is Linus. */
  from: Item | null;
  /** The item that they take; null is Linus. */
  to: Item | null;
  /** What each was getting. */
  payoff: number;
  /** How much more each expects. */
  gain: number;
}

/** The same as `wifi-contracts play --format json`. */
export interface Outcome {
  /** False where the owners go round in a cycle, or play runs out of rounds. */
  settled: boolean;
  /** How many rounds had a move. */
  rounds: number;
  /** After how many rounds play repeats itself, if it does. */
  cycle: number | null;
  /** The first 100,000. */
  moves: Move[];
  /** How many more there were. */
  moves_omitted: number;
  types: TypeRow[];
  profit: Profit;
  ledger: Ledger;
  audit: Audit;
}

/** What each type takes, such as a solution's `types`. Those that are left out are Linus. */
export type Contract = readonly ContractRow[];

/** `quality`, `home` and `owners` are only compared with the scenario's, for a notice. */
export interface ContractRow extends Partial<TypeRow> {
  type: number;
  /** Needed where the market has several. */
  class?: number;
  /** Unless given, a row with a price or a fee is a Bill's. A Bill needs both. */
  role?: "linus" | "bill";
}

/** The same as `wifi-contracts audit --format json`. */
export interface Audited {
  audit: Audit;
  /** If no one switches. */
  profit: Profit;
  ledger: Ledger;
  /** Ignored keys and rows, and where the rows describe another market. */
  notices: string[];
  types: TypeRow[];
}

/** The best menu of at most so many items. */
export interface ShortMenu {
  items: number;
  profit: Profit;
  status: Status;
  /** How many owners are Bills. */
  bills: number;
}

/** What the chosen objective loses against complete information. The three add up to all of it. */
export interface Loss {
  /** The payoffs that Bills keep. */
  rent: number;
  /** What prices below the cap cost, that at a Linus included. */
  prices: number;
  /** What it costs to leave owners as Linus. In cash, that is nothing. */
  exclusion: number;
}

/** The same as `wifi-contracts compare --format json`. */
export interface Comparison {
  /** The query that was solved. */
  scenario: string;
  /** What each menu maximises, and what `loss` is counted in. */
  objective: "published" | "cash";
  /** That of `menu`. */
  status: Status;
  audit: Audit;
  /** With every owner a Linus. */
  linus: Profit;
  /** With the best menu of one item. The first of `by_items` has its status. */
  flat: Profit;
  /** With the scenario's own answer. */
  menu: Profit;
  /** For an operator who sees types: everyone is a Bill at the cap, and keeps nothing. */
  complete: Profit;
  /** With at most 1, 2, 3… items: up to 10, or 3 in a slow market, and then as many as the answer has. */
  by_items: ShortMenu[];
  loss: Loss;
  /** What the menu gains, in words. */
  summary: string;
  /** Ignored keys, and why the status is not `optimal`. */
  notices: string[];
}

/** Where play ends in a launch. */
export interface Run {
  /** Whether no one wants to move: that is, whether the audit passes there. */
  settled: boolean;
  /** Whether play has settled with every owner where the plan puts him. */
  as_planned: boolean;
  bills: number;
  profit: Profit;
}

/** Play under one rule for fees, from two starts. */
export interface Runs {
  from_plan: Run;
  from_linus: Run;
}

/** The solver's answer for the planned market. */
export interface Planned {
  status: Exclude<Status, "infeasible">;
  audit: Audit;
  bills: number;
  /** Under the solver's own fees. */
  profit: Profit;
  margin: number;
  /** What the margin takes from either profit. */
  margin_cost: number;
  /** The paying visitors at an access point. */
  visitors: number;
  /** The average owner's roaming bill at posted prices. */
  roaming: number;
}

/** `fee` is the fee when all goes to plan. */
export interface IndexedItem extends Item {
  per_visitor: number;
}

/**
 * The same as `wifi-contracts launch --format json`. An indexed fee is
 * `fee + per_visitor * (visitors - planned.visitors) - per_roaming * (roaming - planned.roaming)`.
 */
export interface Launch {
  /** The query that was planned for. */
  scenario: string;
  /** What differs in the actual market, as a query. */
  actual: string;
  planned: Planned;
  /** Under the solver's own fees. */
  paper: Runs;
  /** Under fixed fees that leave a margin. */
  margin: Runs;
  /** Under those fees, indexed to traffic. */
  indexed: Runs;
  /** The menu with the margin, by rising price. */
  items: IndexedItem[];
  per_roaming: number;
  /**
   * Whether it is proved that, under indexed fees in the actual market, the plan is the only
   * equilibrium in which owners of one type and class choose alike. False proves nothing.
   */
  unique: boolean;
  /** `left_out`: the proof was too much work to finish. */
  proof: "proved" | "not_proved" | "left_out";
  /** What happens, in words. */
  summary: string;
  /** Ignored keys, why the plan is not `optimal`, and what is odd about it. */
  notices: string[];
}

/** What the promises reject with when the input is at fault. */
export interface InputError extends Error {
  name: "InputError";
  /** The scenario key at fault, or `contract`, `start` or `launch`, where there is one. */
  key?: string;
}

export function solve(scenario?: Scenario): Promise<Solution>;

/**
 * @param spec `KEY:FROM:TO:STEPS`, like `"aliens:0:400:21"`. Two give every pair of their values,
 * the second changing fastest.
 */
export function sweep(
  spec: string | readonly [string] | readonly [string, string],
  scenario?: Scenario,
): Promise<SweepPoint[]>;

/** Lets the owners respond to a menu, from all-Linus by default, until no one wants to move. */
export function play(menu: Menu, scenario?: Scenario, start?: "linus" | "bills"): Promise<Outcome>;

/** Judges any contract. One that fails is an answer, and does not reject. */
export function audit(contract: Contract, scenario?: Scenario): Promise<Audited>;

/** Sets the best menu against all-Linus, shorter menus and complete information. */
export function compare(scenario?: Scenario): Promise<Comparison>;

/** Plans for the scenario, and lets owners respond in the market that its key `actual` describes. */
export function launch(scenario?: Scenario): Promise<Launch>;

export const WifiContracts: {
  solve: typeof solve;
  sweep: typeof sweep;
  play: typeof play;
  audit: typeof audit;
  compare: typeof compare;
  launch: typeof launch;
};
export default WifiContracts;

/** `<wifi-contracts>`, which importing this package defines in a browser. */
export interface WifiContractsElement extends HTMLElement {
  get scenario(): string;
  set scenario(scenario: Scenario);
  /** Null until the first `solved` event. */
  readonly solution: Solution | null;
}

declare global {
  interface HTMLElementTagNameMap {
    "wifi-contracts": WifiContractsElement;
  }
  interface HTMLElementEventMap {
    solved: Event;
  }
}
