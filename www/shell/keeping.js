// Keeps the reader's work through a reload: its text in the tab's storage, and its long values in the vault.

import { deposit, withdraw } from "./vault.js";

/** @typedef {Pick<Host, "keep" | "wouldKeep" | "recall" | "hasBulk" | "addBulk" | "bulk">} Keeping */

const VISITS = "wifi-contracts:visits";
/** Back seldom goes further than this, and a tab's storage is small. */
const MOST_VISITS = 12;

/** @param {string} visit */
const slotOfVisit = (visit) => `wifi-contracts:visit:${visit}`;

/** @param {string} text */
const bulkNamedIn = (text) => Array.from(text.matchAll(/^bulk (\d+)$/gm), (match) => match[1]);

/**
 * Nothing where a sandbox or the reader forbids storage.
 * @template T
 * @param {(storage: Storage) => T} use
 */
function inStorage(use) {
  try {
    return use(sessionStorage) ?? undefined;
  } catch {
    return undefined;
  }
}

/**
 * Brings in the long values of whatever work this reading may go on from, as the app cannot wait for them.
 * @param {Pick<Reading, "visit" | "bulk">} reading
 */
export async function fetchBulk({ visit, bulk }) {
  const ofThisPage = JSON.stringify(["wifi-contracts", location.pathname]).slice(0, -2);
  const isWanted = (/** @type {string} */ slot) =>
    slot.startsWith(ofThisPage) || (visit !== undefined && slot === slotOfVisit(visit));
  const kept = inStorage((storage) => Object.entries(storage)) ?? [];
  const names = new Set(kept.flatMap(([slot, text]) => (isWanted(slot) ? bulkNamedIn(text) : [])));
  const fetchOne = async (/** @type {string} */ name) => {
    const bytes = bulk.get(name) ?? (await withdraw(name));
    if (bytes) bulk.set(name, bytes);
  };
  await Promise.all([...names].map(fetchOne));
}

/**
 * @param {Element} element
 * @param {() => Reading} reading
 * @param {() => string | undefined} visit That of a whole page.
 * @returns {Keeping}
 */
export function keepingFor(element, reading, visit) {
  /** A scenario that the host sets a second time is meant as it stands. */
  const recalled = new Set();
  /** How the writing of each long value ended, once it has. @type {Map<string, boolean | Promise<void>>} */
  const deposits = new Map();
  let latest = {};

  /**
   * @param {string | undefined} key
   * @returns {Storing}
   */
  function wouldKeep(key) {
    // A frame's entry in the browser's history does not outlive a reload of the page around it.
    const isOwnPage = element.hasAttribute("sync-url") && window.parent === window;
    if (key === undefined && !isOwnPage) return "not-asked";
    return inStorage((storage) => storage.length) === undefined ? "denied" : "whole";
  }

  /**
   * @param {string | undefined} key
   * @param {string} text
   * @returns {Storing}
   */
  function store(key, text) {
    if (wouldKeep(key) === "denied") return "denied";
    const own = key === undefined ? visit() : undefined;
    const [slot, ...older] =
      key === undefined ? (own ? [slotOfVisit(own)] : []) : slotsOf(element, key);
    if (!slot) return wouldKeep(key) === "whole" ? "denied" : "not-asked";
    const stored = inStorage((storage) => {
      // First, so that older work does not come back where the new finds no room.
      for (const outdated of [...older, slot]) storage.removeItem(outdated);
      if (own) noteVisit(storage, own);
      storage.setItem(slot, text);
      return true;
    });
    return stored ? wouldKeep(key) : "too-large";
  }

  return {
    wouldKeep,
    keep(key, text, onLater) {
      const { bulk } = Object.assign(reading(), { work: text });
      const names = bulkNamedIn(text);
      for (const name of bulk.keys()) if (!names.includes(name)) bulk.delete(name);
      const attempt = (latest = {});
      const storing = store(key, text);
      if (storing !== "whole") return storing;

      for (const [name, bytes] of bulk) {
        const note = (/** @type {boolean} */ isKept) => void deposits.set(name, isKept);
        if (!deposits.has(name)) deposits.set(name, deposit(name, bytes).then(note));
      }
      const states = () => names.map((name) => deposits.get(name));
      const outcome = () => (states().includes(false) ? "too-large" : "whole");
      if (!states().some((state) => state instanceof Promise)) return outcome();
      void Promise.all(states()).then(() => attempt === latest && onLater(outcome()));
      return "soon";
    },
    recall(key) {
      const { work, visit } = reading();
      if (work !== undefined) return work;
      if (key === undefined)
        return visit && inStorage((storage) => storage.getItem(slotOfVisit(visit)));
      if (recalled.has(key)) return undefined;
      recalled.add(key);
      return inStorage((storage) =>
        slotsOf(element, key)
          .map((slot) => storage.getItem(slot))
          .find(Boolean),
      );
    },
    hasBulk: (name) => reading().bulk.has(name),
    // Copied, as it is a view of the app's memory.
    addBulk: (name, bytes) => void reading().bulk.set(name, bytes.slice()),
    bulk: (name) => reading().bulk.get(name),
  };
}

/**
 * @param {Storage} storage
 * @param {string} visit
 */
function noteVisit(storage, visit) {
  const others = (storage.getItem(VISITS)?.split(" ") ?? []).filter((other) => other !== visit);
  for (const forgotten of others.splice(MOST_VISITS - 1))
    storage.removeItem(slotOfVisit(forgotten));
  storage.setItem(VISITS, [visit, ...others].join(" "));
}

/**
 * Where a lesson's work is kept, apart from that of its other copies in this tab; and then where format 1 kept it.
 * @param {Element} element
 * @param {string} key
 */
function slotsOf(element, key) {
  const frames = Array.from({ length: parent.length }, (_, index) => parent[index]);
  /** @type {Element[]} */
  const twins = [...document.querySelectorAll("wifi-contracts")].filter(
    (other) => other.getAttribute("scenario") === element.getAttribute("scenario"),
  );
  // The query of a whole page is in the key already, but for a host's tokens, which may change.
  const query = element.hasAttribute("sync-url") ? "" : location.search;
  const place = [
    location.pathname + query,
    frames.indexOf(window),
    element.id || twins.indexOf(element),
  ];
  const slot = ["wifi-contracts", ...place, key];
  return [[...slot, ...pagesAround()], slot].map((parts) => JSON.stringify(parts));
}

/** What can be known of the page that frames this one. A frame's name counts if it is ours, as hosts make up others. */
function pagesAround() {
  if (window.parent === window) return [];
  const name = window.name.startsWith("wifi-contracts") ? window.name : "";
  try {
    return [parent.location.pathname + parent.location.search, name];
  } catch {
    // It is on another site, and says as much as its referrer policy allows.
    return [document.referrer, name];
  }
}
