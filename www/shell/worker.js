// The worker's side: runs one task at a time, in slices, so that a newer one can replace it.

import { buildId } from "wifi-contracts:build";
import { inParts } from "./parts.js";
import { nextTask } from "./tasks.js";
import { instantiate, messageOf } from "./wasm.js";

/** Short enough for the main thread to keep drawing when it stands in for a worker. */
const SLICE_MS = 8;
const SIGN_OF_LIFE_MS = 250;

/**
 * @param {(message: FromWorker) => void} post
 * @returns {(message: ToWorker) => Promise<void>}
 */
export function serve(post) {
  /** @type {Bindings} */
  let bindings;
  /** @type {number | null} */
  let wanted = null;
  /** @type {string | null} */
  let panic = null;

  /**
   * @param {number} id
   * @param {Task} task
   */
  async function run(id, task) {
    post({ type: "working", id });
    const steps = begin(bindings, task);
    let sliceStart = performance.now();
    let lastSign = sliceStart;
    while (wanted === id) {
      const reply = task.kind === "job" ? steps.step() : inParts(steps.step());
      const finished = steps.finished();
      if (reply !== undefined || finished) post({ type: "reply", id, reply, finished });
      if (finished) break;
      if (performance.now() - sliceStart < SLICE_MS) continue;
      await nextTask();
      sliceStart = performance.now();
      if (sliceStart - lastSign > SIGN_OF_LIFE_MS) {
        post({ type: "working", id });
        lastSign = sliceStart;
      }
    }
    steps.free();
  }

  return async (message) => {
    wanted = message.type === "run" ? message.id : null;
    try {
      if (message.type === "run") await run(message.id, message.task);
      if (message.type === "load") {
        if (message.buildId !== buildId) throw new Error("The worker is from another version.");
        bindings = await instantiate(message.module, (text) => (panic = text));
        post({ type: "ready" });
      }
    } catch (error) {
      if (message.type === "run" && error instanceof Error && error.name === "InputError") {
        const { key } = /** @type {{ key?: string }} */ (error);
        post({ type: "refused", id: message.id, message: error.message, key });
      } else {
        post({ type: "crashed", message: panic ?? messageOf(error) });
      }
    }
  };
}

/**
 * @param {Bindings} bindings
 * @param {Task} task
 */
function begin({ Job, Call }, task) {
  switch (task.kind) {
    case "job":
      return new Job(task.request);
    case "solve":
    case "compare":
    case "launch":
      return Call[task.kind](task.scenario);
    case "sweep":
      return Call.sweep(task.specs, task.scenario);
    case "play":
      return Call.play(task.menu, task.scenario, task.start);
    case "audit":
      return Call.audit(task.rows, task.scenario);
  }
}
