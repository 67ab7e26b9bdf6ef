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
      const { actualBoundingBoxLeft, actualBoundingBoxRight } = this.measureText(text);
      const [left, right] = [x - actualBoundingBoxLeft, x + actualBoundingBoxRight].map(
        (edge) => this.getTransform().transformPoint({ x: edge, y }).x,
      );
      (this.canvas.texts ??= []).push({ text, left, right });
      fillText.call(this, text, x, y);
    };
  });
}

/** The middle and the width of a text, in the window's pixels. */
export function textOnScreen(canvas, text) {
  return canvas.evaluate((canvas, text) => {
    const { left, right } = canvas.texts?.find((drawn) => drawn.text === text) ?? {};
    const box = canvas.getBoundingClientRect();
    const scale = box.width / canvas.width;
    return { x: box.x + (scale * (left + right)) / 2, width: scale * (right - left) };
  }, text);
}
