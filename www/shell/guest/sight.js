// A frame may be far taller than the screen. This tells the styles which part is in sight, so that messages open there.

/**
 * @param {Boxes} boxes
 * @param {AbortSignal} signal
 */
export function trackSight({ shell, stage }, signal) {
  if (window.parent === window) return;
  // Nothing else can see past the edge of a frame from another site.
  const observer = new IntersectionObserver(([entry]) => {
    observer.disconnect();
    if (!entry.isIntersecting) return;
    const [seen, whole] = [entry.intersectionRect, entry.boundingClientRect];
    const app = stage.getBoundingClientRect();
    const lengths = {
      "--unseen-above": seen.top,
      "--unseen-below": Math.min(innerHeight, whole.bottom) - seen.bottom,
      "--seen-down-to": Math.min(seen.bottom, shell.getBoundingClientRect().bottom) - app.top,
    };
    for (const [name, pixels] of Object.entries(lengths)) {
      shell.style.setProperty(name, `${Math.round(pixels)}px`);
    }
  });
  /** @param {Event} event */
  function look({ target }) {
    // A message holds still while it is being used.
    if (target instanceof Element && target.closest("dialog, .afterword, .remark")) return;
    observer.observe(document.documentElement);
  }
  for (const type of ["pointerover", "pointerdown", "focusin", "keydown"]) {
    shell.addEventListener(type, look, { signal, capture: true, passive: true });
  }
  signal.addEventListener("abort", () => observer.disconnect());
}
