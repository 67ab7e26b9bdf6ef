// A finger may mean a control, the page's scrolling or the host's next slide.

const TOUCHES = [
  ...["pointerdown", "pointermove", "pointerup", "pointercancel"],
  ...["touchstart", "touchmove", "touchend", "touchcancel"],
];
/** Where a drag means something here. A swipe anywhere else is the host's. */
const DRAGGABLE = "input, textarea, canvas, dialog, .scroller, .scrolls";
/** How many pixels a finger goes before its direction counts. */
const SLOP = 6;

/**
 * @param {Boxes} boxes
 * @param {AbortSignal} signal
 */
export function keepTouches({ element, shell }, signal) {
  /** @param {Event} event */
  function keep(event) {
    if (event instanceof PointerEvent && event.pointerType === "mouse") return;
    const [target] = event.composedPath();
    if (target instanceof Element && target.closest(DRAGGABLE)) event.stopPropagation();
  }
  const options = { signal, passive: true };
  for (const type of TOUCHES) element.addEventListener(type, keep, options);
  element.addEventListener(
    "wheel",
    (event) => shell.matches(".scrolls") && event.stopPropagation(),
    options,
  );
}

/**
 * A slider jumps to where a finger lands. This holds that back until the finger slides or taps.
 * @param {Boxes} boxes
 * @param {AbortSignal} signal
 */
export function steadySliders({ shell }, signal) {
  /** @type {{ slider: HTMLInputElement, before: string, wanted: string, x: number, y: number } | null} */
  let undecided = null;
  // Capturing, so that the app, which listens further in, hears only what is let through.
  const options = { signal, capture: true, passive: true };

  /** @param {PointerEvent} event */
  function land({ target, pointerType, screenX, screenY }) {
    const isSlider = target instanceof HTMLInputElement && target.type === "range";
    undecided =
      isSlider && pointerType !== "mouse"
        ? { slider: target, before: target.value, wanted: target.value, x: screenX, y: screenY }
        : null;
  }

  /** @param {Event} event */
  function holdBack(event) {
    if (event.target !== undecided?.slider) return;
    event.stopPropagation();
    if (event.type === "input") undecided.wanted = undecided.slider.value;
    undecided.slider.value = undecided.before;
  }

  /** @param {string[]} events */
  function letThrough(...events) {
    if (!undecided) return;
    const { slider, before, wanted } = undecided;
    undecided = null;
    if (wanted === before) return;
    slider.value = wanted;
    for (const type of events) slider.dispatchEvent(new Event(type, { bubbles: true }));
  }

  /** @param {PointerEvent} event */
  function move({ screenX, screenY }) {
    if (!undecided) return;
    const [across, down] = [screenX - undecided.x, screenY - undecided.y].map(Math.abs);
    if (across > Math.max(SLOP, down)) letThrough("input");
    // Where nothing can scroll, no cancellation comes to say that this was no tap.
    else if (down > SLOP) undecided.wanted = undecided.before;
  }

  shell.addEventListener("pointerdown", land, options);
  shell.addEventListener("input", holdBack, options);
  shell.addEventListener("change", holdBack, options);
  shell.addEventListener("pointermove", move, options);
  shell.addEventListener("pointerup", () => letThrough("input", "change"), options);
  for (const type of ["touchend", "touchcancel", "keydown"]) {
    shell.addEventListener(type, () => (undecided = null), options);
  }
}
