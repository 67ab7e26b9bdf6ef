/**
 * A query string (`"preset=case1&aliens=400"`), a whole link, or the same keys in an object.
 * A list is an array, and `counts` for several classes an array of arrays.
 */
export type Scenario = string | URL | URLSearchParams | { [key: string]: Value | null | undefined };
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
  method: "pooling" | "paper" | "full";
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

/** What the promises reject with when the input is at fault. */
export interface InputError extends Error {
  name: "InputError";
  /** The scenario key at fault, or `contract` or `start`, where there is one. */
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

export const WifiContracts: {
  solve: typeof solve;
  sweep: typeof sweep;
  play: typeof play;
  audit: typeof audit;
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
