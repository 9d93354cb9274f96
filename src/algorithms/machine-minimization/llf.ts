import * as z from "zod";
import { machineMinimization } from "../../problems/machine-minimization/problem.js";
import { definePolicy } from "../../simulator/policy.js";
import { doubling, firstGuess, following, leastOf, type Rule } from "./doubling.js";
import { priorities } from "./priorities.js";

/** Jobs of equal laxity would swap without end, so a running job gives way only to one that is `slice` of a job's size ahead. */
function leastLaxities(slice: number): Rule {
  const split = priorities(
    (a, b) => a.latestStart - b.latestStart || a.deadline - b.deadline,
    (a, b) => a.latestStart + slice * a.size - (b.latestStart + slice * b.size),
  );
  return (moment, machines) => {
    const { running, waiting } = split(moment, machines);
    running.sort((a, b) => a.laxity - b.laxity || a.deadline - b.deadline || a.id - b.id);
    if (waiting[0]?.laxity === 0) return undefined;
    const loosest = running[running.length - 1];
    const lasts = leastOf(waiting, ({ laxity, size }) =>
      Math.min(laxity, laxity - loosest.laxity + slice * Math.min(size, loosest.size)),
    );
    return { run: running.map(({ id }) => id), lasts };
  };
}

export const llf = definePolicy(machineMinimization, {
  name: "llf",
  summary:
    "The least laxities, in time slices among equals; doubles its machines when more jobs than that have none",
  citation: "Dertouzos and Mok 1989",
  basis: "reconstructed",
  shiftInvariant: true,
  params: { machines: firstGuess, slice: z.number().min(1e-4).max(1).default(0.125) },
  create: ({ params }) => following(doubling(params.machines, leastLaxities(params.slice))),
});
