import * as z from "zod";
import { flowRejection } from "../../problems/flow-rejection/problem.js";
import type { Piece } from "../../problems/shared/scheduling/schedule.js";
import { defineAdversary } from "../../simulator/adversary.js";

export const wrongMachine = defineAdversary(flowRejection, {
  name: "wrong-machine",
  summary: "Forces about n/3 on two machines, even with preemption, on any policy that never rejects",
  idea: "n jobs can run on either machine, and the policy puts at least half of them on one. A long stream of jobs that only this machine can serve then keeps that backlog alive. The optimum has put all n on the other machine.",
  citation: "after Garg and Kumar 2007",
  basis: "reconstructed",
  adaptive: true,
  params: { n: z.int().min(2).max(2000).default(20) },
  setup: () => ({ machines: 2, preemptive: true }),
  requires: ({ machines }) => machines !== 2 && "machines=2",
  *play({ params: { n }, explain }) {
    // n unit jobs that can run anywhere. One machine gets at least half of them.
    const flexible = [...Array(n).keys()];
    for (const _ of flexible) yield { release: 0, sizes: [1, 1] };
    const { machineOf } = yield { until: 1 };
    const crowded = 2 * flexible.filter((job) => machineOf(job) === 0).length >= n ? 0 : 1;
    const pieces: Piece[] = flexible.map((job) => ({ job, machine: 1 - crowded, start: job, end: job + 1 }));

    explain(
      `Machine ${crowded} has got at least half of the jobs. A stream that only it can serve keeps its backlog alive, and the optimum has kept it free.`,
    );
    for (let time = 1; time <= n ** 2; time++) {
      yield { release: time, sizes: [0, 1].map((machine) => (machine === crowded ? 1 : n ** 3)) };
      pieces.push({ job: pieces.length, machine: crowded, start: time, end: time + 1 });
    }
    return { pieces };
  },
});
