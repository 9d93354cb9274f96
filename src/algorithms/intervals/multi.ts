import { intervals } from "../../problems/intervals/problem.js";
import { definePolicy } from "../../simulator/policy.js";
import { containment } from "./containment.js";
import { allowance } from "./count.js";

// The abstract runs "a slightly modified" COUNT on each machine, without saying how. Some change is needed: plain
// COUNT takes only the innermost of m nested intervals. Here machine j allows j more contained intervals.
export const multi = definePolicy(intervals, {
  name: "multi",
  summary: "Offers an interval to each machine in turn; machine j runs count with j more allowed",
  citation: "after Bender, Thielen and Westphal 2017",
  basis: "reconstructed",
  shiftInvariant: true,
  create({ setup }) {
    const inspect = containment();
    return (offer) => {
      const { contained, sticksOut } = inspect(offer);
      return offer.freeMachine(contained - allowance(setup.failures - offer.failed, sticksOut));
    };
  },
});
