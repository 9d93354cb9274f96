import { machineMinimization } from "../../problems/machine-minimization/problem.js";
import { definePolicy } from "../../simulator/policy.js";
import { Accounts } from "./accounts.js";
import { doubling, firstGuess, following, laxityOf, type Moment, type Rule } from "./doubling.js";

/** These run whatever their budgets, so there is no use in opening accounts for fewer machines. */
const countWithoutLaxity = ({ pending, remaining, time }: Moment): number =>
  pending().filter(({ id, deadline }) => laxityOf(deadline, deadline - remaining(id), time) === 0).length;

/**
 * A job's laxity is split into `machines` + 1 equal budgets. Jobs are scanned from the latest release on. With c jobs
 * chosen to run so far, the next one waits at the cost of its budget c, and runs if that is spent. More machines start it afresh.
 */
export function laxityBudgets(): Rule {
  let accounts: Accounts | undefined;
  return (moment, machines) => {
    if (accounts?.parts !== machines + 1) {
      if (countWithoutLaxity(moment) > machines) return undefined;
      accounts = new Accounts(machines + 1);
    }
    accounts.update(moment);
    const run: number[] = [];
    for (let least = Infinity; run.length <= machines; ) {
      const { job, lasts } = accounts.next();
      least = Math.min(least, lasts);
      if (!job) return { run, lasts: Math.min(least, accounts.deadline - moment.time) };
      run.push(job.id);
    }
    return undefined;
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
  create: ({ params }) => following(doubling(params.machines, laxityBudgets())),
});
