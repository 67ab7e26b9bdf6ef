// Keeps the reader's work through a host that rebuilds its HTML.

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
