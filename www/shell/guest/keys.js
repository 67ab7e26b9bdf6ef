// A host sees only that the element has the focus, and not the field in it, so it takes typing for shortcuts.

/** Tab is for a host's focus trap, and the others are what a presenter's remote sends. */
const HOSTS_KEYS = /^(Tab|PageUp|PageDown|F\d+)$/;

/**
 * @param {Boxes} boxes
 * @param {AbortSignal} signal
 */
export function keepKeys({ element, shell }, signal) {
  /** @param {KeyboardEvent} event */
  function keep(event) {
    const [target] = event.composedPath();
    if (!(target instanceof HTMLElement) || !shell.contains(target)) return;
    // Some layouts type characters with Ctrl and Alt together.
    const isCommand = event.metaKey || (event.ctrlKey && !event.altKey);
    const isOurs = event.defaultPrevented || target.matches("[type=text], textarea");
    if (HOSTS_KEYS.test(event.key) || (isCommand && !isOurs)) return;
    event.stopPropagation();

    const isFreeEscape =
      event.type === "keydown" && event.key === "Escape" && !event.defaultPrevented;
    if (isFreeEscape && !target.closest("dialog") && !element.hasAttribute("sync-url"))
      target.blur();
  }
  for (const type of /** @type {const} */ (["keydown", "keypress", "keyup"])) {
    element.addEventListener(type, keep, { signal });
  }
}
