// Keeps the reader's work through a reload of the host page, and through a host that rebuilds its HTML.

/**
 * @param {Element} element
 * @returns {Pick<Host, "remember" | "recall">}
 */
export function storageFor(element) {
  /** A scenario that the host sets a second time is meant as it stands. */
  const recalled = new Set();
  /** @param {string} key */
  const slot = (key) => JSON.stringify(["wifi-contracts", ...placeOf(element), key]);
  return {
    remember(key, link) {
      try {
        // First, so that older work does not come back where the new finds no room.
        sessionStorage.removeItem(slot(key));
        if (link !== undefined) sessionStorage.setItem(slot(key), link);
      } catch {
        // A sandbox or a full store may forbid it, and the page works without.
      }
    },
    recall(key) {
      if (recalled.has(key)) return undefined;
      recalled.add(key);
      try {
        return sessionStorage.getItem(slot(key)) ?? undefined;
      } catch {
        return undefined;
      }
    },
  };
}

/**
 * What tells apart two copies of a lesson in one tab.
 * @param {Element} element
 */
function placeOf(element) {
  const frames = Array.from({ length: parent.length }, (_, index) => parent[index]);
  /** @type {Element[]} */
  const twins = [...document.querySelectorAll("wifi-contracts")].filter(
    (other) => other.getAttribute("scenario") === element.getAttribute("scenario"),
  );
  // The query of a whole page is in the key already, but for a host's tokens, which may change.
  const query = element.hasAttribute("sync-url") ? "" : location.search;
  return [location.pathname + query, frames.indexOf(window), element.id || twins.indexOf(element)];
}

/** Of elements that have just been taken out. @type {{ likeness: string, reading: Reading }[]} */
const leftBehind = [];

/**
 * What an element has in common with the one that a rebuild makes of it.
 * @param {Element} element
 */
export function likenessOf(element) {
  const { pathname, search } = location;
  return JSON.stringify([pathname, search, element.id, element.getAttribute("scenario")]);
}

/**
 * Offers a reading to whichever like element arrives before the host's task ends.
 * @param {string} likeness
 * @param {Reading} reading
 */
export function leave(likeness, reading) {
  if (leftBehind.push({ likeness, reading }) === 1) setTimeout(() => leftBehind.splice(0));
}

/**
 * @param {(left: { likeness: string, reading: Reading }) => boolean} isWanted
 * @returns {Reading | undefined}
 */
export function take(isWanted) {
  const index = leftBehind.findIndex(isWanted);
  return index < 0 ? undefined : leftBehind.splice(index, 1)[0].reading;
}
