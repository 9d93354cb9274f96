import { noLater } from "../../base/numbers/rounding.js";
import { flowRejection } from "../../problems/flow-rejection/problem.js";
import { definePolicy } from "../../simulator/policy.js";
import { queuesFor, Round } from "./queues.js";

export const rejectOnArrival = definePolicy(flowRejection, {
  name: "reject-on-arrival",
  summary:
    "Like no-rejection, but turns away a share ε of arrivals that would add more flow than the average",
  citation: "a baseline for Lucarelli, Thang, Srivastav and Trystram 2017",
  basis: "reconstructed",
  shiftInvariant: true,
  requires: ({ rejection }) => rejection === "never" && "some rejection",
  create({ setup }) {
    const queues = queuesFor(setup.machines);
    let [arrived, rejected, extraSoFar] = [0, 0, 0];
    return (view) => {
      const round = new Round(view, queues, setup.preemptive);
      for (const job of view.arrivals) {
        const machine = round.cheapest((each) => round.extraFlow(job, each));
        const extra = round.extraFlow(job, machine);
        arrived += 1;
        extraSoFar += extra;
        const rejects =
          noLater(extraSoFar / arrived, extra, view.time) && rejected + 1 <= setup.epsilon * arrived;
        if (rejects) rejected += 1;
        round.dispatch(job, rejects ? null : machine);
      }
      return round.runShortest();
    };
  },
});
