import { earlier, sameInstant } from "../../base/numbers/rounding.js";
import type { DialARide, RideView, Step } from "../../problems/dial-a-ride/model.js";
import { dialARide } from "../../problems/dial-a-ride/problem.js";
import { definePolicy } from "../../simulator/policy.js";
import { shortestSchedule } from "./routes.js";

export const THESIS = 'the thesis "Online Dial-A-Ride" (eklausmeier.goip.de, 2020), after Bjelde et al. 2017';

/** A shortest way to the origin that puts each carried load back where it was picked up. */
function retreat(
  { position, carried }: RideView,
  { preemptive, capacity }: DialARide["setup"],
  loads: number,
): Step[] {
  // Without preemption the loads must stay aboard, and with a seat for each they may as well.
  if (!preemptive || capacity >= loads) return [0];
  const ownSideFirst = carried.toSorted((a, b) => (position >= 0 ? b.at - a.at : a.at - b.at));
  return [...ownSideFirst.flatMap(({ id, at }): Step[] => [at, { dropOff: id }]), 0];
}

/** At each arrival goes back to the origin, waits until the time that `startTime` gives, and runs a shortest schedule. */
export function aborting(
  setup: DialARide["setup"],
  startTime: (view: RideView) => number,
): (view: RideView) => DialARide["decision"] {
  let [start, released] = [0, 0];
  return (view) => {
    released += view.arrivals.length;
    if (view.arrivals.length > 0) {
      start = startTime(view);
      const route = retreat(view, setup, released);
      if (route.some((step) => typeof step === "number" && !sameInstant(step, view.position, view.time)))
        return { route };
    }
    return earlier(view.time, start)
      ? { route: [], wakeAt: start }
      : { route: shortestSchedule(view, setup).route };
  };
}

export const abort = definePolicy(dialARide, {
  name: "abort",
  summary: "At each arrival, returns its loads and goes to the origin, then runs a shortest schedule",
  citation: THESIS,
  basis: "published",
  create: ({ setup }) => aborting(setup, () => 0),
});
