import { earlier } from "../../base/numbers/rounding.js";
import { flowRejection } from "../../problems/flow-rejection/problem.js";
import { definePolicy } from "../../simulator/policy.js";
import { type Entry, patience, queuesFor, Round } from "./queues.js";

// The abstract leaves open whether dispatching takes credit for a rejection that it sets off. Here it does not,
// as the analysis keeps a rejected job on the books until it would have finished.
export const srptReject = definePolicy(flowRejection, {
  name: "srpt-reject",
  summary:
    "SRPT on the machine of least extra flow; every (1/ε + 1)-th dispatch rejects the longest job there",
  citation: "Lucarelli, Thang, Srivastav and Trystram 2017",
  basis: "published",
  shiftInvariant: true,
  requires: ({ preemptive, rejection }) =>
    (!preemptive && "preemptive=true") || (rejection !== undefined && "rejection at any time"),
  create({ setup }) {
    const queues = queuesFor(setup.machines);
    const dispatches = queues.map(() => 0); // c_i
    return (view) => {
      const round = new Round(view, queues, true);
      for (const job of view.arrivals) {
        const machine = round.cheapest((each) => round.extraFlow(job, each));
        round.dispatch(job, machine);
        if (++dispatches[machine] % (patience(setup.epsilon) + 1) > 0) continue;
        const [waiting, running] = [queues[machine].last() as Entry, round.running(machine)];
        round.reject(machine, running && earlier(waiting.size, running.size, view.time) ? running : waiting);
      }
      return round.runShortest();
    };
  },
});
