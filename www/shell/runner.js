// Finds somewhere to solve: a worker from the script's address, a worker from a blob, or this thread.

import { buildId } from "wifi-contracts:build";
import { nextTask } from "./tasks.js";
import { moduleOf } from "./wasm.js";
import { serve } from "./worker.js";

const HANDSHAKE_MS = 10_000;

/**
 * @param {Source} source
 * @returns {StartRunner}
 */
export function runnersFor(source) {
  return async (listener) => {
    /** @type {ToWorker} */
    const load = { type: "load", module: await moduleOf(source), buildId };
    const webWorkers = typeof Worker === "function" ? [workerFromUrl, workerFromBlob] : [];
    for (const open of source.worker ? [source.worker] : webWorkers) {
      try {
        return await connect(await open(source), load, listener);
      } catch {
        // Hosts refuse workers in many ways, and the next kind may be allowed.
      }
    }
    return thisThread(load, listener);
  };
}

/**
 * Works when the script is on the page's own origin.
 * @param {Source} source
 */
async function workerFromUrl({ scriptUrl }) {
  if (!scriptUrl) throw new Error("This script has no address.");
  return new Worker(scriptUrl);
}

/**
 * Works for any origin, unless the content security policy forbids blobs.
 * @param {Source} source
 */
async function workerFromBlob(source) {
  const code = source.scriptUrl
    ? `importScripts(${JSON.stringify(source.scriptUrl)})`
    : await source.script();
  const url = URL.createObjectURL(new Blob([code], { type: "text/javascript" }));
  setTimeout(() => URL.revokeObjectURL(url), HANDSHAKE_MS);
  return new Worker(url);
}

/**
 * @param {WorkerLike} worker
 * @param {ToWorker} load
 * @param {(message: FromWorker) => void} listener
 * @returns {Promise<Runner>}
 */
function connect(worker, load, listener) {
  return new Promise((resolve, reject) => {
    const giveUp = () => {
      clearTimeout(timer);
      worker.terminate();
      reject(new Error("The worker did not start."));
    };
    const timer = setTimeout(giveUp, HANDSHAKE_MS);
    /** @type {(message: FromWorker) => void} */
    let receive = (message) => {
      if (message.type !== "ready") return giveUp();
      clearTimeout(timer);
      receive = listener;
      resolve({ post: (message) => worker.postMessage(message), stop: () => worker.terminate() });
    };
    worker.onmessage = (event) => receive(event.data);
    worker.onmessageerror = () => receive({ type: "crashed", message: "A reply was unreadable." });
    worker.onerror = (event) => {
      // Handled here, so that it is not reported as an error of the host's page.
      event.preventDefault();
      receive({ type: "crashed", message: event.message || "The worker stopped." });
    };
    try {
      worker.postMessage(load);
    } catch {
      giveUp();
    }
  });
}

/**
 * @param {ToWorker} load
 * @param {(message: FromWorker) => void} listener
 * @returns {Promise<Runner>}
 */
function thisThread(load, listener) {
  return new Promise((resolve, reject) => {
    let stopped = false;
    /** @type {(message: FromWorker) => void} */
    let receive = (message) => {
      if (message.type === "crashed") return reject(new Error(message.message));
      receive = listener;
      resolve({
        // Later, as a worker would: the app is not ready for a reply while it is still asking.
        post: (message) => void nextTask().then(() => (stopped ? undefined : handle(message))),
        stop() {
          stopped = true;
          void handle({ type: "cancel" });
        },
      });
    };
    const handle = serve((message) => receive(message));
    void handle(load);
  });
}
