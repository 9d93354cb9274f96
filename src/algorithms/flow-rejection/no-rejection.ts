import { flowRejection } from "../../problems/flow-rejection/problem.js";
import { definePolicy } from "../../simulator/policy.js";
import { queuesFor, Round } from "./queues.js";

export const noRejection = definePolicy(flowRejection, {
  name: "no-rejection",
  summary: "Shortest job first, with preemption if allowed, on the machine of least extra flow",
  citation: "after Anand, Garg and Kumar 2012",
  basis: "reconstructed",
  shiftInvariant: true,
  create({ setup }) {
    const queues = queuesFor(setup.machines);
    return (view) => {
      const round = new Round(view, queues, setup.preemptive);
      for (const job of view.arrivals)
        round.dispatch(
          job,
          round.cheapest((machine) => round.extraFlow(job, machine)),
        );
      return round.runShortest();
    };
  },
});
