import { flowRejection } from "../../problems/flow-rejection/problem.js";
import { definePolicy } from "../../simulator/policy.js";
import { type Entry, patience, queuesFor, Round } from "./queues.js";

// The two rejection rules are the abstract's. Its dispatching is only sketched; the cost here is recalled from the
// full paper, and ignores the job in service.
export const sptReject = definePolicy(flowRejection, {
  name: "spt-reject",
  summary:
    "Shortest job first; rejects a running job after 1/ε arrivals, and the longest waiting one every 1/ε + 1",
  citation: "Lucarelli, Thang, Srivastav and Trystram 2017",
  basis: "reconstructed",
  shiftInvariant: true,
  requires: ({ preemptive, rejection }) =>
    (preemptive && "preemptive=false") || (rejection !== undefined && "rejection at any time"),
  create({ setup }) {
    const limit = patience(setup.epsilon); // 1/ε
    const queues = queuesFor(setup.machines);
    const dispatches = queues.map(() => 0); // c_i
    const blocked = queues.map(() => ({ by: -1, jobs: 0 })); // v_j of the running job
    return (view) => {
      const round = new Round(view, queues, false);
      for (const job of view.arrivals) {
        const { sizes } = job;
        const machine = round.cheapest(
          (each) => (limit + 1) * sizes[each] + queues[each].interference(sizes[each]),
        );
        round.dispatch(job, machine);

        const running = round.running(machine);
        if (running && blocked[machine].by !== running.job.id)
          blocked[machine] = { by: running.job.id, jobs: 0 };
        if (running && ++blocked[machine].jobs === limit) round.reject(machine, running);
        if (++dispatches[machine] % (limit + 1) === 0) round.reject(machine, queues[machine].last() as Entry);
      }
      return round.runShortest();
    };
  },
});
