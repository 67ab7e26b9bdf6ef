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

export interface Audit {
  /** Whether no owner gains by taking another item or changing membership. */
  passed: boolean;
  /** The most that any owner would gain. */
  worst: number;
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

/** The same as `wifi-contracts solve --format json`. */
export interface Solution {
  scenario: string;
  status: Status;
  /** Each class's lowest Bill type that has owners, or the number of types plus 1. */
  critical: number[];
  profit: Profit;
  bound: number;
  audit: Audit;
  types: TypeRow[];
}

export interface SweepPoint {
  value: number;
  status: Status;
  critical: number[];
  profit: Profit;
}

/** The same as `wifi-contracts play --format json`. */
export interface Outcome {
  /** False where the owners go round in a cycle. */
  settled: boolean;
  rounds: number;
  moves: object[];
  types: TypeRow[];
  profit: Profit;
  audit: Audit;
}

/** What the promises reject with when the input is at fault. */
export interface InputError extends Error {
  name: "InputError";
  /** The scenario key at fault, where there is one. */
  key?: string;
}

export function solve(scenario?: Scenario): Promise<Solution>;

/** @param spec `KEY:FROM:TO:STEPS`, like `"aliens:0:400:21"`. */
export function sweep(spec: string, scenario?: Scenario): Promise<SweepPoint[]>;

/** Lets the owners respond to a menu, from all-Linus by default, until no one wants to move. */
export function play(menu: Menu, scenario?: Scenario, start?: "linus" | "bills"): Promise<Outcome>;

export const WifiContracts: { solve: typeof solve; sweep: typeof sweep; play: typeof play };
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
