// A worker for which only the latest request matters, and which is restarted when it dies.

import { messageOf } from "./wasm.js";

/** How long a request may run on once a newer one waits, so that a drag still shows answers. */
const GRACE_MS = 100;
/** A worker that does not take up a request by then is dead, or stuck in an unwanted step. */
const TAKE_UP_MS = 1000;
/** A worker that is killed sends no event. The retry gets longer, in case it was only slow. */
const SILENCE_MS = 5000;
const RETRY_SILENCE_MS = 120_000;

/**
 * @typedef {object} Request
 * @property {Task} task
 * @property {(reply: unknown, finished: boolean) => void} onReply
 * @property {(error: Error) => void} onFault
 */

export class Lane {
  #startRunner;
  /** @type {Runner | null} */
  #runner = null;
  /** Identifies the runner in use or starting, so that a replaced one is ignored. @type {object | null} */
  #lease = null;
  /** @type {(Request & { id: number, since: number, retried: boolean, replied?: boolean }) | null} */
  #running = null;
  /** @type {Request | null} */
  #waiting = null;
  #lastId = 0;
  /** @type {ReturnType<typeof setTimeout> | undefined} */
  #grace;
  /** @type {ReturnType<typeof setTimeout> | undefined} */
  #watchdog;
  /** When the worker was sent the first request that it has not yet answered. @type {number | null} */
  #unansweredSince = null;

  /** @param {StartRunner} startRunner */
  constructor(startRunner) {
    this.#startRunner = startRunner;
  }

  /** @param {Request} request */
  run(request) {
    const alreadyWaiting = this.#waiting !== null;
    this.#waiting = request;
    if (!this.#running || !this.#runner || this.#running.replied) {
      this.#advance();
    } else if (!alreadyWaiting) {
      const graceLeft = this.#running.since + GRACE_MS - performance.now();
      this.#grace = setTimeout(() => this.#advance(), Math.max(0, graceLeft));
    }
  }

  cancel() {
    if (this.#running) this.#runner?.post({ type: "cancel" });
    this.#waiting = null;
    this.#advance();
  }

  /** Cancels, and frees the worker. */
  close() {
    this.cancel();
    this.#dropRunner();
  }

  /** Forgets the running request, and starts the waiting one if there is one. */
  #advance() {
    clearTimeout(this.#grace);
    const next = this.#waiting;
    this.#waiting = null;
    this.#running = next && { ...next, id: ++this.#lastId, since: 0, retried: false };
    if (!next) {
      clearTimeout(this.#watchdog);
    } else if (this.#runner) {
      this.#post();
      // A stream of requests must not put off the deadline of a worker that answers none of them.
      const waited = performance.now() - (this.#unansweredSince ??= performance.now());
      this.#expect(Math.max(GRACE_MS / 2, TAKE_UP_MS - waited), () => this.#restart());
    } else if (!this.#lease) {
      void this.#restart();
    }
  }

  #post() {
    if (!this.#running) return;
    this.#running.since = performance.now();
    this.#runner?.post({ type: "run", id: this.#running.id, task: this.#running.task });
  }

  #dropRunner() {
    clearTimeout(this.#watchdog);
    this.#runner?.stop();
    this.#runner = this.#lease = this.#unansweredSince = null;
  }

  async #restart() {
    this.#dropRunner();
    const lease = (this.#lease = {});
    try {
      const runner = await this.#startRunner((message) => {
        if (this.#lease === lease) this.#receive(message);
      });
      if (this.#lease !== lease) return runner.stop();
      this.#runner = runner;
      this.#post();
      this.#expectSignOfLife();
    } catch (cause) {
      if (this.#lease !== lease) return;
      this.#lease = null;
      this.#fail(new Error(messageOf(cause), { cause }));
    }
  }

  /** @param {FromWorker} message */
  #receive(message) {
    this.#unansweredSince = null;
    if (message.type === "crashed") return this.#crashed(message.message);
    const request = this.#running;
    if (message.type === "ready" || message.id !== request?.id) return;
    if (message.type === "refused") {
      const error = new Error(message.message);
      return this.#fail(Object.assign(error, { name: "InputError", key: message.key }));
    }
    // One that has shown something has had its grace.
    request.replied ||= message.type === "reply";
    if (message.type === "reply" && (message.finished || this.#waiting)) this.#advance();
    else this.#expectSignOfLife();
    if (message.type === "reply") request.onReply(message.reply, message.finished);
  }

  /** @param {string} reason */
  #crashed(reason) {
    this.#dropRunner();
    if (this.#waiting || !this.#running) return this.#advance();
    if (this.#running.retried) return this.#fail(new Error(`on both tries, ${reason}`));
    this.#running.retried = true;
    void this.#restart();
  }

  /** @param {Error} error */
  #fail(error) {
    const request = this.#running;
    this.#advance();
    request?.onFault(error);
  }

  #expectSignOfLife() {
    if (!this.#running) return;
    const limit = this.#running.retried ? RETRY_SILENCE_MS : SILENCE_MS;
    this.#expect(limit, () => this.#crashed("it gave no sign of life"));
  }

  /**
   * @param {number} milliseconds
   * @param {() => void} otherwise
   */
  #expect(milliseconds, otherwise) {
    clearTimeout(this.#watchdog);
    this.#watchdog = setTimeout(otherwise, milliseconds);
  }
}
