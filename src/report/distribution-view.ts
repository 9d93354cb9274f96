import { figure } from "../base/text.js";
import { bottomAxis, FOOT, LEFT, RIGHT, scaleOf, sideAxis } from "./axes.js";
import type { Report } from "./document.js";
import type { Mark } from "./sketch.js";
import { colourOf } from "./svg.js";

const [TOP, BOTTOM] = [28, 150];

/** More bars than this cannot be told apart. */
const MAX_BARS = 200;

/** A bar for the probability of each input, in the order of the table that goes with it. */
export function addProbabilities(report: Report, name: string, probabilities: readonly number[]): void {
  const shown = probabilities.slice(0, MAX_BARS);
  const x = scaleOf([0.5, shown.length + 0.5], LEFT, RIGHT);
  const y = scaleOf([0, Math.max(...shown)], BOTTOM, TOP);
  const bars = shown.map((probability, at): Mark => {
    const [left, top] = [x(at + 0.6), y(probability)];
    const tip = `outcome ${at + 1}: ${figure(probability)}`;
    return {
      kind: "rect",
      x: left,
      y: top,
      w: x(at + 1.4) - left,
      h: Math.max(BOTTOM - top, 0.8),
      fill: colourOf(0),
      tip,
    };
  });
  const axis = shown.length < probabilities.length ? `outcome, of ${probabilities.length}` : "outcome";
  const marks = [...bottomAxis(x, BOTTOM, axis, true), ...sideAxis(y, "probability", { count: 3 }), ...bars];
  report.sketch(`${name} probabilities`, {
    caption: "The adversary's distribution",
    sketch: { height: BOTTOM + FOOT, marks },
  });
}
