// No event says that a host has changed its scale or its theme, so this watches for what may have done it.

/**
 * @param {Boxes} boxes
 * @param {AbortSignal} signal
 */
export function watchSurroundings({ element, shell, stage }, signal) {
  let frame = 0;
  function tell() {
    cancelAnimationFrame(frame);
    // src/ui/surroundings.rs listens.
    frame = requestAnimationFrame(() => stage.dispatchEvent(new Event("surroundings")));
  }
  const observer = new MutationObserver(tell);
  for (const ancestor of ancestry(element)) {
    observer.observe(ancestor, { attributes: true });
    for (const type of ["transitionend", "animationend"]) {
      ancestor.addEventListener(type, ({ target }) => target === ancestor && tell(), { signal });
    }
  }
  // shell.css starts a transition whenever the inherited `color-scheme` changes.
  shell.addEventListener("transitionend", ({ target }) => target === shell && tell(), { signal });
  addEventListener("resize", tell, { signal });
  signal.addEventListener("abort", () => observer.disconnect());
  tell();
}

/**
 * The element and all around it, through any shadow roots.
 * @param {Element} element
 * @returns {Element[]}
 */
function ancestry(element) {
  const { parentNode } = element;
  const parent = parentNode instanceof ShadowRoot ? parentNode.host : element.parentElement;
  return [element, ...(parent ? ancestry(parent) : [])];
}
