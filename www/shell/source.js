// The places that the app can come from: files on a server, or the very file that holds the script.

import { buildId } from "wifi-contracts:build";
import { unpack } from "./lesson.js";

const WASM = "wifi-contracts.wasm";

/**
 * @param {URL} scriptUrl
 * @param {URL} wasmUrl
 * @returns {Source}
 */
export function servedSource(scriptUrl, wasmUrl) {
  // The names never change, so that embeds keep working; the query keeps an old copy out of the cache.
  const versioned = new URL(wasmUrl);
  if (versioned.protocol.startsWith("http")) versioned.searchParams.set("build", buildId);
  // A bundler renames the files, and then the script alone cannot find its WebAssembly.
  const areTogether = wasmUrl.href === scriptUrl.href.replace(/[^/?#]*([?#].*)?$/s, WASM);
  return {
    scriptUrl: scriptUrl.href,
    tagUrl: areTogether ? scriptUrl.href : null,
    script: async () => new TextDecoder().decode(await download(scriptUrl, "wifi-contracts.js")),
    async wasm() {
      const bytes = await download(versioned, WASM);
      if (String.fromCharCode(...bytes.subarray(0, 4)) === "\0asm") return bytes;
      throw new Error(
        `The server sent something else in place of ${WASM}, perhaps a sign-in page or its home page. ` +
          "That file must be in the same folder as wifi-contracts.js.",
      );
    },
  };
}

/**
 * @param {Packed} packed
 * @param {Pick<Source, "savedFrom" | "tagUrl">} origin
 * @returns {Source}
 */
export function packedSource({ script, wasm }, origin) {
  return {
    ...origin,
    scriptUrl: null,
    script: async () => script,
    async wasm() {
      try {
        return await unpack(wasm);
      } catch (cause) {
        throw new Error("This file is damaged, or this browser is too old to open it.", { cause });
      }
    },
  };
}

/**
 * Becomes another source if the WebAssembly cannot be had from this one.
 * @param {Source} source
 * @param {(error: unknown) => Promise<Source>} otherwise
 * @returns {Source}
 */
export function withFallback(source, otherwise) {
  /** @type {Source} */
  const either = {
    ...source,
    wasm: () =>
      source.wasm().catch(async (error) => Object.assign(either, await otherwise(error)).wasm()),
  };
  return either;
}

/**
 * @param {URL} url
 * @param {string} name
 */
async function download(url, name) {
  /** @type {Response} */
  let response;
  try {
    response = await fetch(url);
    if (response.ok) return new Uint8Array(await response.arrayBuffer());
  } catch (cause) {
    throw new Error(`${name} could not be fetched. ${whyUnreachable(url)}`, { cause });
  }
  throw new Error(
    `${name} is missing: the server answered ${response.status} for ${url.origin}${url.pathname}.`,
  );
}

/**
 * Browsers do not tell a script why a fetch failed, so this names the likely cause.
 * @param {URL} url
 */
function whyUnreachable(url) {
  if (url.protocol === "file:") {
    return "A page opened from disk may not read the files beside it. Open standalone.html instead.";
  }
  if (url.origin !== globalThis.origin) {
    return (
      "This page is sandboxed or on another site, so the file's server must send the CORS header " +
      "Access-Control-Allow-Origin: *. Where it cannot, use standalone.html."
    );
  }
  return "Check the connection, and that the site's content security policy allows connect-src 'self'.";
}
