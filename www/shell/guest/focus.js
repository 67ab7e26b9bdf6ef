// A button that removes or disables itself drops the focus on the host's page, where no key reaches the app.

/** Where a reader who has left one view for another goes on. */
const ARRIVALS = ".tour h2, [role=tab][aria-selected=true]";

/**
 * @param {Boxes} boxes
 * @param {AbortSignal} signal
 */
export function keepFocus({ element, stage }, signal) {
  /** What has the focus, and all around it. @type {HTMLElement[]} */
  let path = [];
  const isGone = (/** @type {Element} */ part) => !part.isConnected || part.matches(":disabled");

  function recover() {
    const [focused, ...around] = path;
    if (!focused || !isGone(focused) || !stage.isConnected) return;
    path = [];
    const holder = element.shadowRoot?.activeElement;
    const isFree = holder ? holder === focused : document.activeElement === document.body;
    const nearest = around.find((part) => !isGone(part) && part.getClientRects().length > 0);
    if (!isFree || !nearest) return;
    // Never a neighbouring button, which a second Enter would press.
    const arrival = nearest.matches(".page, .workspace") && !focused.closest(".remark, .reset");
    const landing = /** @type {HTMLElement} */ (
      (arrival && nearest.querySelector(ARRIVALS)) || nearest
    );
    if (!landing.hasAttribute("tabindex")) {
      landing.tabIndex = -1;
      landing.dataset.landing = "";
    }
    landing.focus({ preventScroll: true });
  }

  /** @param {FocusEvent} event */
  function note(event) {
    const parts = event.composedPath().filter((part) => part instanceof HTMLElement);
    path = parts.filter((part) => stage.contains(part));
  }

  /** @param {FocusEvent} event */
  function leave({ target }) {
    // By then a render that took it out has ended.
    setTimeout(() => {
      const holder = element.shadowRoot?.activeElement;
      if (path[0] === target && holder !== target && !isGone(path[0])) path = [];
    });
  }

  const observer = new MutationObserver(() => {
    // A render may come in several parts.
    if (path[0] && isGone(path[0])) requestAnimationFrame(recover);
  });
  observer.observe(stage, { childList: true, subtree: true, attributeFilter: ["disabled"] });
  stage.addEventListener("focusin", note, { signal });
  stage.addEventListener("focusout", leave, { signal });
  signal.addEventListener("abort", () => observer.disconnect());
}
