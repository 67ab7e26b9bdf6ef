// A thread of Node's that looks like a web worker, from both sides.

import { Worker } from "node:worker_threads";

const INSIDE = `
const { parentPort } = require("node:worker_threads");
globalThis.postMessage = (message) => parentPort.postMessage(message);
globalThis.addEventListener = (type, listen) => parentPort.on(type, (data) => listen({ data }));
`;

/**
 * @param {string} script
 * @returns {WorkerLike}
 */
export function threadFor(script) {
  // The caller's flags, such as --input-type=module, are not meant for this code.
  const thread = new Worker(INSIDE + script, { eval: true, execArgv: [] });
  /** @type {Record<string, ((event: object) => void) | null>} */
  const listeners = { onmessage: null, onmessageerror: null, onerror: null };
  thread.on("message", (/** @type {FromWorker} */ data) => {
    // An idle thread must not keep the program from ending.
    if (data.type !== "working" && (data.type !== "reply" || data.finished)) thread.unref();
    listeners.onmessage?.({ data });
  });
  thread.on("messageerror", () => listeners.onmessageerror?.({}));
  thread.on("error", (/** @type {Error} */ { message }) =>
    listeners.onerror?.({ message, preventDefault() {} }),
  );
  return /** @type {WorkerLike} */ (
    /** @type {unknown} */ (
      Object.assign(listeners, {
        postMessage(/** @type {ToWorker} */ message) {
          thread.ref();
          thread.postMessage(message);
        },
        terminate: () => void thread.terminate(),
      })
    )
  );
}
