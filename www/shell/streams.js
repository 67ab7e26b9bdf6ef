// Sorts WebAssembly's code into streams, one for each kind of operand, and back. Like with like compresses a twelfth better.
//
// Both directions take the same walk, so any bytes come back as they were. Misreading an instruction only costs size.

const [OPCODES, CONSTANTS, LOADS, STORES, GETS, SETS, BRANCHES, STREAMS] = Array(8).keys();
const F64_CONST = 0x44;
/** The ends of the code, and then each stream's length. */
const HEADER_BYTES = 4 * (2 + STREAMS);

/** For ranges of opcodes, the stream of each operand. @type {[number, number, number[]][]} */
const ROUTES = [
  [0x02, 0x04, [OPCODES]],
  [0x0c, 0x0d, [BRANCHES]],
  [0x10, 0x10, [OPCODES]],
  [0x20, 0x20, [GETS]],
  [0x21, 0x22, [SETS]],
  [0x23, 0x24, [OPCODES]],
  [0x28, 0x35, [OPCODES, LOADS]],
  [0x36, 0x3e, [OPCODES, STORES]],
  [0x41, 0x42, [CONSTANTS]],
];
const OPERANDS = Array.from(
  { length: 256 },
  (_, opcode) => ROUTES.find(([from, to]) => from <= opcode && opcode <= to)?.[2] ?? [],
);

/**
 * Names the stream of each byte in turn.
 * @param {number} length
 * @param {ArrayLike<number>} code Where it starts and ends.
 * @param {(stream: number, at: number) => number} move Carries that byte over, and gives it.
 */
function walk(length, code, move) {
  let at = 0;
  const next = (/** @type {number} */ stream) => (at < length ? move(stream, at++) : 0);
  while (at < code[0]) next(OPCODES);
  while (at < code[1]) {
    const opcode = next(OPCODES);
    if (opcode === F64_CONST) for (let byte = 0; byte < 8; byte++) next(OPCODES);
    // An operand ends at its first byte below 128.
    for (const stream of OPERANDS[opcode]) while (next(stream) >= 128);
  }
  while (at < length) next(OPCODES);
}

/**
 * @param {Uint8Array} wasm
 * @param {[number, number]} code
 */
export function sorted(wasm, code) {
  /** @type {number[][]} */
  const streams = Array.from({ length: STREAMS }, () => []);
  walk(wasm.length, code, (stream, at) => (streams[stream].push(wasm[at]), wasm[at]));
  const header = new DataView(new ArrayBuffer(HEADER_BYTES));
  const numbers = [...code, ...streams.map((stream) => stream.length)];
  for (const [index, number] of numbers.entries()) header.setUint32(4 * index, number);
  return Uint8Array.from([[...new Uint8Array(header.buffer)], ...streams].flat());
}

/** @param {Uint8Array} bytes */
export function unsorted(bytes) {
  const header = new DataView(bytes.buffer, bytes.byteOffset);
  const numbers = Array.from({ length: 2 + STREAMS }, (_, index) => header.getUint32(4 * index));
  let end = HEADER_BYTES;
  const places = numbers.slice(2).map((length) => (end += length) - length);
  const wasm = new Uint8Array(bytes.length - HEADER_BYTES);
  walk(wasm.length, numbers, (stream, at) => (wasm[at] = bytes[places[stream]++]));
  return wasm;
}
