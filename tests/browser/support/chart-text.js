// Where a chart's text is on screen. A canvas keeps no text, so this notes it as it is drawn.

export function recordChartText(page) {
  return page.addInitScript(() => {
    const drawing = CanvasRenderingContext2D.prototype;
    const { clearRect, fillText } = drawing;
    drawing.clearRect = function (...box) {
      this.canvas.texts = [];
      clearRect.apply(this, box);
    };
    drawing.fillText = function (text, x, y) {
      const ink = this.measureText(text);
      const onCanvas = (x, y) => this.getTransform().transformPoint({ x, y });
      const from = onCanvas(x - ink.actualBoundingBoxLeft, y - ink.actualBoundingBoxAscent);
      const to = onCanvas(x + ink.actualBoundingBoxRight, y + ink.actualBoundingBoxDescent);
      (this.canvas.texts ??= []).push({ text, from, to, width: ink.width * this.getTransform().a });
      fillText.call(this, text, x, y);
    };
  });
}

/** Each text with its middle and its width, in the window's pixels. */
function textsOnScreen(canvas) {
  return canvas.evaluate((canvas) => {
    const box = canvas.getBoundingClientRect();
    const scale = box.width / canvas.width;
    return (canvas.texts ?? []).map(({ text, from, to, width }) => ({
      text,
      x: box.x + (scale * (from.x + to.x)) / 2,
      y: box.y + (scale * (from.y + to.y)) / 2,
      width: scale * width,
    }));
  });
}

export async function textOnScreen(canvas, text) {
  return (await textsOnScreen(canvas)).find((drawn) => drawn.text === text) ?? {};
}

/**
 * A chart of items in the (price, fee) plane, read from its labels as a reader would: the `ticks`
 * of both axes, the middles of the numbered `handles`, and `at`, which finds a point on screen.
 */
export async function planeOf(canvas) {
  const numbers = (await textsOnScreen(canvas))
    .map((drawn) => ({ ...drawn, value: Number(drawn.text.replace("−", "-")) }))
    .filter(({ value }) => !Number.isNaN(value));
  const bottom = Math.max(...numbers.map(({ y }) => y));
  const prices = numbers.filter(({ y }) => y > bottom - 3);
  const fees = numbers.filter((drawn) => !prices.includes(drawn) && drawn.x < prices[0].x - 4);
  const ticks = [...prices, ...fees];
  function along(labels, side, value) {
    const [first, last] = [labels[0], labels.at(-1)];
    const share = (value - first.value) / (last.value - first.value);
    return first[side] + share * (last[side] - first[side]);
  }
  return {
    ticks,
    handles: numbers
      .filter((drawn) => !ticks.includes(drawn))
      .toSorted((a, b) => a.value - b.value)
      .map(({ x, y }) => [x, y]),
    at: (price, fee) => [along(prices, "x", price), along(fees, "y", fee)],
  };
}
