import { OPEN_RATIO as RHO } from "../../base/numbers/constants.js";
import { noLater } from "../../base/numbers/rounding.js";
import type { LineRequest } from "../../problems/line-tsp/model.js";
import { RunningOptimum } from "../../problems/line-tsp/optimum.js";
import { lineTsp } from "../../problems/line-tsp/problem.js";
import { openOnly } from "../../problems/line-tsp/variants.js";
import type { Travel } from "../../problems/shared/moving-server/line-server.js";
import { definePolicy } from "../../simulator/policy.js";
import { distance, heldBack, start } from "./held-back.js";

/** Makes for the origin, and waits there, for as long as it can still be at `target` by `deadline`; then goes there. */
function linger(time: number, position: number, target: number, deadline: number): Travel[] {
  const slack = deadline - time - Math.abs(target - position);
  if (slack <= 0) return [target];
  // Up to this point, the way to the origin is also the way to the target.
  const fork =
    position * target <= 0 ? 0 : Math.sign(target) * Math.min(Math.abs(position), Math.abs(target));
  if (slack / 2 < Math.abs(fork)) return [fork - (Math.sign(fork) * slack) / 2, target];
  return [0, { until: deadline - Math.abs(target) }, target];
}

/** The latest time for serving `first` before `second`. */
function latest(first: LineRequest, second: LineRequest): number {
  const gap = Math.abs(first.position - second.position);
  return Math.min(
    RHO * (start(first) + gap) - gap, // if nothing more comes, and the optimum takes the same order
    RHO * (start(second) + gap) - 2 * gap, // if `first` is requested again just behind the server
  );
}

/** With an extreme on each side of the origin: stays between them until an order must be chosen. */
function choose(time: number, position: number, older: LineRequest, newer: LineRequest): Travel[] {
  const inOrder = (first: LineRequest, second: LineRequest): Travel[] | undefined =>
    noLater(time + Math.abs(first.position - position), latest(first, second))
      ? [...linger(time, position, first.position, latest(first, second)), second.position]
      : undefined;
  // Turning to the newer one first pays only while that is near the origin.
  const near =
    ((3 * RHO - 5) / ((2 * RHO - 2) * (7 - 3 * RHO))) * (RHO * start(older) + (RHO - 2) * distance(older));
  return (
    inOrder(older, newer) ??
    (distance(newer) <= near ? inOrder(newer, older) : undefined) ?? [older.position, newer.position]
  );
}

// The abstract gives only the idea. The cases and constants here are recalled or worked out, and tested by search.
export const patient = definePolicy(lineTsp, {
  name: "patient",
  summary: "Puts off choosing between the two extremes for as long as the ratio 2.0346 allows",
  citation:
    "after Bjelde, Disser, Hackfeld, Hansknecht, Lipmann, Meißner, Schewior, Schlöter and Stougie 2017",
  basis: "reconstructed",
  requires: openOnly,
  create() {
    const admit = heldBack();
    const optimum = new RunningOptimum(false);
    return (view) => {
      const { time, position, route } = view;
      const { due, wakeAt } = admit(view);
      for (const request of due) optimum.add({ release: start(request), position: request.position });
      const ends = view.extremes(time);
      if (!ends) return { route: [0], wakeAt };

      const extremes = [
        ends.left.position < position && ends.left,
        ends.right.position > position && ends.right,
      ].filter((end) => end !== false);
      if (route.length > 0 && !due.some((request) => extremes.includes(request))) return { route, wakeAt };
      const [inner, outer] = extremes.toSorted((a, b) => distance(a) - distance(b));
      if (!outer) return { route: linger(time, position, inner.position, RHO * optimum.value), wakeAt };
      if (inner.position * outer.position >= 0) {
        const there = time + Math.abs(inner.position - position);
        return {
          route: [inner.position, ...linger(there, inner.position, outer.position, RHO * optimum.value)],
          wakeAt,
        };
      }
      const [older, newer] = extremes.toSorted((a, b) => start(a) - start(b));
      return { route: choose(time, position, older, newer), wakeAt };
    };
  },
});
