import { instant } from "../../base/numbers/rounding.js";
import { machineMinimization } from "../../problems/machine-minimization/problem.js";
import { definePolicy } from "../../simulator/policy.js";
import { doubling, firstGuess, following, type Rule } from "./doubling.js";

/**
 * A job's laxity is split into `machines` + 1 equal budgets. Jobs are scanned from the latest release on. With c jobs
 * chosen to run so far, the next one waits at the cost of its budget c, and runs if that is spent.
 */
export function laxityBudgets(machines: number): Rule {
  let accounts = new Map<number, { budget: number; spent: Map<number, number>; drains?: number }>();
  let since = 0;
  return (jobs, time) => {
    const before = accounts;
    accounts = new Map();
    const run: number[] = [];
    let lasts = Infinity;
    for (const { id, laxity, deadline } of jobs.toSorted(
      (a, b) => b.release - a.release || a.deadline - b.deadline,
    )) {
      const account = before.get(id) ?? { budget: laxity / (machines + 1), spent: new Map<number, number>() };
      const { budget, spent, drains } = account;
      accounts.set(id, account);
      if (drains !== undefined) spent.set(drains, (spent.get(drains) ?? 0) + time - since);
      const left = Math.min(laxity, budget - (spent.get(run.length) ?? 0));
      account.drains = left > 2 * instant(deadline) ? run.length : undefined;
      if (account.drains !== undefined) lasts = Math.min(lasts, left);
      else if (run.push(id) > machines) return undefined;
    }
    since = time;
    return { run, lasts };
  };
}

export const laxityPartition = definePolicy(machineMinimization, {
  name: "laxity-partition",
  summary:
    "Later releases go first, but each job waits while the part of its laxity that is due lasts; doubles its machines on failure",
  citation: "Chen, Megow and Schewior 2016",
  basis: "reconstructed",
  shiftInvariant: true,
  params: { machines: firstGuess },
  create: ({ params }) => following(doubling(params.machines, laxityBudgets)),
});
