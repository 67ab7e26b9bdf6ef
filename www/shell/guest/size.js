// Scrolls inside a height that the host gives. Without one it must not, or nothing in it could stick to the window.

/**
 * @param {Boxes} boxes
 * @param {AbortSignal} signal
 */
export function fitHeight({ shell, stage }, signal) {
  /** The height within which it scrolls, or 0. */
  let room = 0;
  function fit() {
    const height = shell.clientHeight;
    // While the height stands it goes on scrolling, since a scroll bar can itself change what fits.
    room = height === room || stage.offsetHeight > height + 1 ? height : 0;
    shell.classList.toggle("scrolls", room > 0);
    shell.style.setProperty("--room", room > 0 ? `${room}px` : null);
  }
  // In the next frame: a change of layout inside the observer is reported as an error of the host's page.
  const observer = new ResizeObserver(() => requestAnimationFrame(fit));
  observer.observe(shell);
  observer.observe(stage);
  signal.addEventListener("abort", () => observer.disconnect());
}
