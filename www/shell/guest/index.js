// What it takes to live in someone else's page.

import { keepFocus } from "./focus.js";
import { keepKeys } from "./keys.js";
import { trackSight } from "./sight.js";
import { fitHeight } from "./size.js";
import { watchSurroundings } from "./surroundings.js";
import { keepTouches, steadySliders } from "./touch.js";
import { surviveTranslation } from "./translation.js";

/**
 * For the place where the element now stands.
 * @param {Boxes} boxes
 * @param {AbortSignal} signal
 */
export function fitPlace(boxes, signal) {
  const duties = [
    keepFocus,
    keepKeys,
    keepTouches,
    steadySliders,
    fitHeight,
    trackSight,
    watchSurroundings,
  ];
  for (const duty of duties) duty(boxes, signal);
}

export { surviveTranslation };
