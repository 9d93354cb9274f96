import { machineMinimization } from "../../problems/machine-minimization/problem.js";
import { definePolicy } from "../../simulator/policy.js";
import { doubling, firstGuess, following, leastOf, type Rule } from "./doubling.js";

export const earliestDeadlines =
  (machines: number): Rule =>
  (jobs) => {
    const order = jobs.toSorted((a, b) => a.deadline - b.deadline);
    const lasts = leastOf(order.slice(machines), ({ laxity }) => laxity);
    return lasts > 0 ? { run: order.slice(0, machines).map(({ id }) => id), lasts } : undefined;
  };

export const edf = definePolicy(machineMinimization, {
  name: "edf",
  summary: "The earliest deadlines; doubles its machines when a waiting job can wait no longer",
  citation: "Dertouzos 1974",
  basis: "reconstructed",
  shiftInvariant: true,
  params: { machines: firstGuess },
  create: ({ params }) => following(doubling(params.machines, earliestDeadlines)),
});
