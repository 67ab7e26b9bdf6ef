// A finger, through Chromium's own handling of touches, so that scrolling and cancelling are real.

/** Drags a finger from a point by a distance. `hold` is called before it lifts. */
export async function swipe(page, [x, y], [across, down], hold = async () => {}) {
  const browser = await page.context().newCDPSession(page);
  const touch = (type, touchPoints) =>
    browser.send("Input.dispatchTouchEvent", { type, touchPoints });
  await touch("touchStart", [{ x, y }]);
  for (let step = 1; step <= 10; step++) {
    await touch("touchMove", [{ x: x + (across * step) / 10, y: y + (down * step) / 10 }]);
  }
  await hold();
  await touch("touchEnd", []);
  await browser.detach();
}
