// What the build supplies to the shell, and the boundary with Rust.

declare module "wifi-contracts:build" {
  /** A hash of the WebAssembly, so that a script never runs with another build's. */
  export const buildId: string;
  /** The public demo's folder, or "" when the build was given none. */
  export const demoUrl: string;
  /** www/styles/*.css, for the shadow root. */
  export const styles: string;
  /** www/standalone.html, with its places still to fill. */
  export const lessonTemplate: string;
}

declare module "wifi-contracts:bindings" {
  /** wasm-bindgen's glue. Each call gives a copy with its own memory. */
  export default function createBindings(): Bindings &
    ((options: { module_or_path: WebAssembly.Module }) => Promise<unknown>);
}

/** src/ui/bindings/ and src/bin/page.rs. */
interface Bindings {
  mount(container: HTMLElement, host: Host, own: string, address: string): App;
  onPanic(report: (message: string) => void): void;
  Job: new (request: Uint8Array) => Steps;
  Call: {
    solve(scenario: string): Steps;
    compare(scenario: string): Steps;
    launch(scenario: string): Steps;
    sweep(specs: string, scenario: string): Steps;
    play(menu: string, scenario: string, start: string): Steps;
    audit(rows: Float64Array, scenario: string): Steps;
  };
}

interface App {
  load(own: string, address: string): void;
  returnTo(place: number, address: string): void;
  scenario(): string;
  solution(): object | null;
  destroy(): void;
}

/** Work that is done in short steps, each of which may give a reply. */
interface Steps {
  step(): unknown;
  finished(): boolean;
  free(): void;
}

/** What the app asks of the page around it: src/ui/host.rs. */
interface Host {
  run(
    lane: string,
    request: Uint8Array,
    onReply: (bytes: Uint8Array) => void,
    onFault: (message: string) => void,
  ): void;
  cancel(lane: string): void;
  changed(tail: string, address: string | undefined, newPlace: number | undefined): void;
  keep(key: string | undefined, text: string, onLater: (storing: Storing) => void): Storing;
  wouldKeep(key: string | undefined): Storing;
  recall(key: string | undefined): string | undefined;
  hasBulk(name: string): boolean;
  addBulk(name: string, bytes: Uint8Array): void;
  bulk(name: string): Uint8Array | undefined;
  numberMarks(): string;
  dress(title: string, theme: string): void;
  solved(): void;
  isEmbedded(): boolean;
  addresses(): Promise<[page: string | null, script: string | null]>;
  lessonFile(scenario: string, title: string): Promise<string>;
  copy(text: string): Promise<boolean>;
  save(name: string, mime: string, data: string | Blob): Saving;
}

type Saving = "saved" | "blocked" | "unsure";

type Storing = "whole" | "soon" | "not-asked" | "denied" | "too-large";

/** What an element shows. It outlives the app. */
interface Reading {
  /** The scenario that the host gave it, or "". */
  own: string;
  /** That of the address, if it is the whole page. Only the app can read the two together. */
  address: string;
  /** The visit whose work goes with that address, if the page has been here before. */
  visit?: string;
  /** The link that the reader has made of them, or "". */
  link: string;
  /** All of her work, as the app wrote it, and the long values that it names. */
  work?: string;
  bulk: Map<string, Uint8Array<ArrayBuffer>>;
}

interface Boxes {
  element: HTMLElement;
  /** As large as the element, and scrolls if it must. */
  shell: HTMLElement;
  /** Inside the shell, and holds the app. */
  stage: HTMLElement;
}

/** The text of wifi-contracts.js, and the WebAssembly as gzip in base64. */
interface Packed {
  script: string;
  wasm: string;
}

/** Only in wifi-contracts.inline.js. */
declare const wifiContractsInside: Packed | undefined;

/** Where this copy of the app came from. */
interface Source {
  /** The address of wifi-contracts.js, or null where it is inside another file. */
  scriptUrl: string | null;
  /** An address that would work in another page's script tag, if there is one. */
  tagUrl: string | null;
  /** For a lesson file, the page that it was saved from. */
  savedFrom?: string;
  script(): Promise<string>;
  wasm(): Promise<Uint8Array<ArrayBuffer>>;
  /** Starts the script on another thread, where there are no web workers. */
  worker?: (source: Source) => Promise<WorkerLike>;
}

type WorkerLike = Pick<Worker, "onmessage" | "onmessageerror" | "onerror" | "terminate"> & {
  postMessage(message: ToWorker): void;
};

type Task =
  | { kind: "job"; request: Uint8Array }
  | { kind: "solve" | "compare" | "launch"; scenario: string }
  | { kind: "sweep"; specs: string; scenario: string }
  | { kind: "play"; menu: string; scenario: string; start: string }
  | { kind: "audit"; rows: Float64Array; scenario: string };

type ToWorker =
  | { type: "load"; module: WebAssembly.Module; buildId: string }
  | { type: "run"; id: number; task: Task }
  | { type: "cancel" };

type FromWorker =
  | { type: "ready" }
  | { type: "working"; id: number }
  | { type: "reply"; id: number; reply: unknown; finished: boolean }
  | { type: "refused"; id: number; message: string; key?: string }
  | { type: "crashed"; message: string };

/** A worker, or the main thread standing in for one. */
interface Runner {
  post(message: ToWorker): void;
  stop(): void;
}

type StartRunner = (listener: (message: FromWorker) => void) => Promise<Runner>;
