// Where Share and Embed may point: only to a page and a script that are known to be there.

import { demoUrl } from "wifi-contracts:build";

const SCRIPT = "wifi-contracts.js";
/** The addresses at which a page is part of a whole copy of the site. */
const IN_A_SITE = /\/(index\.html|standalone\.html)?$/;
const PROBE_MS = 3000;

/**
 * @param {Source} source
 * @param {boolean} isWholePage
 * @returns {Promise<string | null>}
 */
export async function pageAddress({ scriptUrl, savedFrom }, isWholePage) {
  if (isWholePage && isServed()) return here();
  if (demoUrl || savedFrom) return demoUrl || savedFrom || null;
  if (isWholePage) return location.protocol === "file:" ? here() : null;
  const beside = scriptUrl && new URL("index.html", scriptUrl).href;
  return beside && (await holds(beside, "<wifi-contracts sync-url>")) ? beside : null;
}

/**
 * @param {Source} source
 * @param {boolean} isWholePage
 * @returns {Promise<string | null>}
 */
export async function scriptAddress({ tagUrl, savedFrom }, isWholePage) {
  const hasAddress = isWholePage && isServed();
  if (tagUrl && (hasAddress || !demoUrl)) return tagUrl;
  const site = demoUrl || (savedFrom && IN_A_SITE.test(savedFrom) && savedFrom);
  if (site) return new URL(SCRIPT, site).href;
  const beside = hasAddress && new URL(SCRIPT, here()).href;
  return beside && (await holds(beside, "WifiContracts")) ? beside : null;
}

const isServed = () => location.protocol.startsWith("http");
const here = () => location.href.replace(/[?#].*/s, "");

/** @type {Set<string>} */
const confirmed = new Set();

/**
 * Many servers answer any address with a page of their own, so the status alone says nothing.
 * @param {string} url
 * @param {string} mark
 */
async function holds(url, mark) {
  if (confirmed.has(url)) return true;
  try {
    const response = await fetch(url, { signal: AbortSignal.timeout(PROBE_MS) });
    if (response.ok && (await response.text()).includes(mark)) confirmed.add(url);
  } catch {
    // It is not known to be there.
  }
  return confirmed.has(url);
}
