// A long list crosses from the worker as pieces of JSON, so that the caller's thread never has to build it in one go.

import { nextTask } from "./tasks.js";

/** The rows in a piece, which take some milliseconds to read. */
const ROWS = 5000;

/**
 * @param {unknown} answer A list, or an object whose fields may be lists.
 * @returns {unknown}
 */
export function inParts(answer) {
  if (Array.isArray(answer)) {
    const piece = (/** @type {number} */ at) =>
      JSON.stringify(answer.slice(at * ROWS, (at + 1) * ROWS));
    const length = Math.ceil(answer.length / ROWS);
    return length > 1 ? { pieces: Array.from({ length }, (_, at) => piece(at)) } : answer;
  }
  for (const [name, field] of Object.entries(answer ?? {})) {
    if (Array.isArray(field)) Object(answer)[name] = inParts(field);
  }
  return answer;
}

/**
 * @param {any} answer
 * @returns {Promise<any>}
 */
export async function joined(answer) {
  if (answer.pieces) {
    const rows = [];
    for (const piece of answer.pieces) {
      rows.push(...JSON.parse(piece));
      await nextTask();
    }
    return rows;
  }
  for (const [name, field] of Object.entries(answer)) {
    if (field?.pieces) answer[name] = await joined(field);
  }
  return answer;
}
