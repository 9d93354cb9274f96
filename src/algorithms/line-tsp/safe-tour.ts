import { CLOSED_RATIO as RHO } from "../../base/numbers/constants.js";
import { noLater } from "../../base/numbers/rounding.js";
import type { LineRequest } from "../../problems/line-tsp/model.js";
import { lineTsp } from "../../problems/line-tsp/problem.js";
import { closedOnly } from "../../problems/line-tsp/variants.js";
import type { Travel } from "../../problems/shared/moving-server/line-server.js";
import { definePolicy } from "../../simulator/policy.js";
import { distance, heldBack, start } from "./held-back.js";

const NONE: LineRequest = { release: 0, position: 0 };

/** The offline tour that serves one extreme and then the other. */
const tour = (first: LineRequest, second: LineRequest): number =>
  Math.max(start(first) + distance(first) + distance(second), start(second)) + distance(second);

/** Inequality (1): back at the origin any earlier with this extreme still owed, one more request breaks the ratio. */
const earliestSafeReturn = (owed: LineRequest): number =>
  (RHO * distance(owed) - (2 - RHO) * start(owed)) / (2 * RHO - 3);

function plan(time: number, position: number, left: LineRequest, right: LineRequest): Travel[] {
  const backFrom = (first: LineRequest): number =>
    time + Math.abs(position - first.position) + distance(first);

  /** Falls back towards the origin just so far as to return there from `first` at time `back`. */
  const delayed = (first: LineRequest, second: LineRequest, back: number): Travel[] => {
    const retreat = (back - backFrom(first)) / 2;
    const turnsEarly = position * first.position > 0 && retreat < Math.abs(position);
    const delay = turnsEarly
      ? [position - Math.sign(position) * retreat]
      : [0, { until: back - 2 * distance(first) }];
    return [...delay, first.position, second.position, 0];
  };

  const [far, near] = distance(left) > distance(right) ? [left, right] : [right, left];
  const allowed = RHO * Math.min(tour(far, near), tour(near, far));
  const latestReturn = (owed: LineRequest): number => allowed - 2 * distance(owed);
  if (noLater(backFrom(far), latestReturn(near))) return delayed(far, near, latestReturn(near));

  const [own, other] = position * far.position >= 0 ? [far, near] : [near, far];
  const safe = earliestSafeReturn(other);
  if (near !== NONE && backFrom(own) < safe && safe <= latestReturn(other)) return delayed(own, other, safe);
  return [own.position, other.position, 0];
}

// The outline is the MAPSP abstract's; the details are worked out, and are not the paper's pseudo-code.
export const safeTour = definePolicy(lineTsp, {
  name: "safe-tour",
  summary: "Waits as long as the ratio (9+√17)/8 allows, then serves the farther extreme first",
  citation:
    "after Bjelde, Disser, Hackfeld, Hansknecht, Lipmann, Meißner, Schewior, Schlöter and Stougie 2017",
  basis: "reconstructed",
  requires: closedOnly,
  create() {
    const admit = heldBack();
    return (view) => {
      const { time, position, route, extremes } = view;
      const { due, wakeAt } = admit(view);
      const ends = extremes(time);
      const left = ends && ends.left.position < Math.min(position, 0) ? ends.left : NONE;
      const right = ends && ends.right.position > Math.max(position, 0) ? ends.right : NONE;
      const replans = route.length === 0 || due.some((request) => request === left || request === right);
      return { route: replans ? plan(time, position, left, right) : route, wakeAt };
    };
  },
});
