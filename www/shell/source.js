// The two places that the app can come from: files on a server, or the lesson file itself.

import { buildId } from "wifi-contracts:build";
import { unpack } from "./lesson.js";

/**
 * @param {URL} scriptUrl
 * @param {URL} wasmUrl
 * @returns {Source}
 */
export function servedSource(scriptUrl, wasmUrl) {
  // The names never change, so that embeds keep working; the query keeps an old copy out of the cache.
  const versioned = new URL(wasmUrl);
  if (versioned.protocol.startsWith("http")) versioned.searchParams.set("build", buildId);
  return {
    scriptUrl: scriptUrl.href,
    script: async () => new TextDecoder().decode(await download(scriptUrl, "wifi-contracts.js")),
    wasm: () => download(versioned, "wifi-contracts.wasm"),
  };
}

/**
 * @param {HTMLScriptElement} script The inline script of a lesson file.
 * @returns {Source}
 */
export function inlineSource(script) {
  return {
    scriptUrl: null,
    savedFrom: script.dataset.savedFrom,
    script: async () => script.text,
    async wasm() {
      try {
        return await unpack(script.dataset.wasm ?? "");
      } catch (cause) {
        throw new Error("This lesson file is damaged, or this browser is too old to open it.", {
          cause,
        });
      }
    },
  };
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
