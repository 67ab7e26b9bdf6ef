// A browser's translator swaps text nodes for its own, and the app would go on updating the ones that it made.
//
// A swap of the app's looks the same, but the app never again touches a node that it took out. So
// every swap is noted, and undone if the app touches what went out. The translator then sees new
// text, and translates it.

/**
 * @typedef {object} Swap
 * @property {Node} parent
 * @property {Node[]} before Its children before the swap.
 * @property {Node[]} out
 * @property {Node[]} standIns
 */

const ANY_CHANGE = { attributes: true, characterData: true, childList: true, subtree: true };

/**
 * @param {HTMLElement} stage
 * @param {AbortSignal} signal
 */
export function surviveTranslation(stage, signal) {
  /** By each node that went out. @type {WeakMap<Node, Swap>} */
  const swaps = new WeakMap();
  const shown = new MutationObserver(note);
  const swappedOut = new MutationObserver((records) => {
    for (const { target } of records) bringBack(target.getRootNode());
  });

  /** @param {MutationRecord[]} records */
  function note(records) {
    const losingText = records.filter(({ removedNodes }) => [...removedNodes].some(isText));
    for (const parent of new Set(losingText.map(({ target }) => target))) {
      const swap = swapIn(parent, records);
      if (swap.standIns.length === 0) continue;
      for (const node of swap.out) {
        swaps.set(node, swap);
        swappedOut.observe(node, ANY_CHANGE);
      }
      Object.assign(parent, forgiving);
    }
  }

  /** @param {Node | null} node */
  function bringBack(node) {
    if (!node?.parentNode) note(shown.takeRecords());
    const swap = node && swaps.get(node);
    if (!swap || node.parentNode === swap.parent) return;
    const { parent, before, out, standIns } = swap;
    for (const member of out) swaps.delete(member);
    for (const standIn of standIns) {
      bringBack(standIn);
      standIn.parentNode?.removeChild(standIn);
    }
    // Each goes right after the one before it, and so ahead of whatever the app has added since.
    /** @type {Node | null} */
    let last = null;
    for (const child of before) {
      if (child.parentNode !== parent && !out.includes(child)) continue;
      // Moving a node takes the focus from it, so one that is in order stays.
      const isInOrder = child.parentNode === parent && (!last || isBefore(last, child));
      const next = last ? last.nextSibling : parent.firstChild;
      if (!isInOrder) Node.prototype.insertBefore.call(parent, child, next);
      last = child;
    }
    shown.takeRecords();
  }

  /** These would throw on a node that went out, and cannot wait for an observer. */
  const forgiving = {
    /** @type {(this: Node, node: Node, next: Node | null) => Node} */
    insertBefore(node, next) {
      if (next && next.parentNode !== this) bringBack(next);
      return Node.prototype.insertBefore.call(this, node, next);
    },
    /** @type {(this: Node, node: Node) => Node} */
    removeChild(node) {
      if (node.parentNode !== this) bringBack(node);
      return Node.prototype.removeChild.call(this, node);
    },
  };

  shown.observe(stage, { childList: true, subtree: true });
  signal.addEventListener("abort", () => [shown, swappedOut].map((each) => each.disconnect()));
}

/**
 * Plays the records backwards.
 * @param {Node} parent
 * @param {MutationRecord[]} records
 * @returns {Swap}
 */
function swapIn(parent, records) {
  /** @type {Node[]} */
  const now = [...parent.childNodes];
  let before = now;
  for (const record of records.filter(({ target }) => target === parent).reverse()) {
    const added = [...record.addedNodes];
    before = before.filter((node) => !added.includes(node));
    const place = record.previousSibling ? before.indexOf(record.previousSibling) + 1 : 0;
    before.splice(place, 0, ...record.removedNodes);
  }
  const out = before.filter((node) => !now.includes(node));
  return { parent, before, out, standIns: now.filter((node) => !before.includes(node)) };
}

/** @param {Node} node */
const isText = (node) => node instanceof Text;

/**
 * @param {Node} node
 * @param {Node} other
 */
const isBefore = (node, other) =>
  Boolean(node.compareDocumentPosition(other) & Node.DOCUMENT_POSITION_FOLLOWING);
