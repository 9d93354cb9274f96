import { intervals } from "../../problems/intervals/problem.js";
import { definePolicy } from "../../simulator/policy.js";
import { containment } from "./containment.js";

/** How many intervals an accepted one may contain, when `mayFail` of them could still fail. */
export function allowance(mayFail: number, sticksOut: boolean): number {
  return sticksOut ? Math.max(mayFail - 1, 0) : mayFail;
}

export const count = definePolicy(intervals, {
  name: "count",
  summary: "Accepts an interval unless it contains more intervals than can still fail",
  citation: "Bender, Thielen and Westphal 2017",
  basis: "published",
  shiftInvariant: true,
  requires: ({ machines }) => machines > 1 && "machines=1",
  create({ setup }) {
    const inspect = containment();
    return (offer) => {
      const { contained, sticksOut } = inspect(offer);
      return contained <= allowance(setup.failures - offer.failed, sticksOut) ? offer.freeMachine() : null;
    };
  },
});
