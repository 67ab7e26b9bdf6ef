// The whole app in one HTML file. The build and "Download this lesson" both write it with this.

/**
 * @param {string} template www/standalone.html
 * @param {object} parts
 * @param {string} parts.script The text of wifi-contracts.js.
 * @param {Uint8Array<ArrayBuffer>} parts.wasm
 * @param {string} parts.scenario
 * @param {string} parts.title
 * @param {string} parts.savedFrom Where the file's Share and Embed should point, or "".
 */
export async function lessonHtml(template, { script, wasm, scenario, title, savedFrom }) {
  /** @type {Record<string, string>} */
  const places = {
    title: escapeHtml(title),
    scenario: escapeHtml(scenario),
    savedFrom: escapeHtml(savedFrom),
    wasm: await pack(wasm),
    script,
  };
  // One pass, so that what is filled in is never searched for places itself.
  return template.replace(/\{\{(\w+)\}\}/g, (_, name) => places[name]);
}

/** @param {string} text */
export function escapeHtml(text) {
  return text.replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`);
}

/**
 * Gzip, then base64.
 * @param {Uint8Array<ArrayBuffer>} bytes
 */
export async function pack(bytes) {
  const packed = await pipe(bytes, new CompressionStream("gzip"));
  return btoa(Array.from(packed, (byte) => String.fromCharCode(byte)).join(""));
}

/** @param {string} text */
export function unpack(text) {
  const bytes = Uint8Array.from(atob(text), (character) => character.charCodeAt(0));
  return pipe(bytes, new DecompressionStream("gzip"));
}

/**
 * @param {Uint8Array<ArrayBuffer>} bytes
 * @param {CompressionStream | DecompressionStream} transform
 */
async function pipe(bytes, transform) {
  const stream = new Blob([bytes]).stream().pipeThrough(transform);
  return new Uint8Array(await new Response(stream).arrayBuffer());
}
