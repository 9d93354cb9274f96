import * as z from "zod";
import { instant } from "../../base/numbers/rounding.js";
import type { Job, MachineMinimization } from "../../problems/machine-minimization/model.js";
import { unlessNever } from "../../problems/shared/scheduling/agenda.js";
import { MAX_MACHINES } from "../../simulator/limits.js";
import type { Decide } from "../../simulator/problem.js";

/** An unfinished job, with how long it can still wait. That is 0 for one that must run. */
export type Waiting = Job & { readonly laxity: number };

export interface Plan {
  readonly run: readonly number[];
  /** How long the plan holds, unless a job comes or goes. */
  readonly lasts: number;
}

/** A rule for a fixed number of machines. It has no plan once they are too few. Its jobs are in the order of release. */
export type Rule = (jobs: readonly Waiting[], time: number) => Plan | undefined;

/** The rule on `machines` machines, started afresh on twice as many whenever it fails. No deadline has been missed by then. */
export function doubling(
  machines: number,
  ruleFor: (machines: number) => Rule,
): (jobs: readonly Waiting[], time: number) => Plan {
  let [count, rule] = [machines, ruleFor(machines)];
  return (jobs, time) => {
    for (;;) {
      const plan = rule(jobs, time);
      if (plan) return plan;
      count *= 2;
      rule = ruleFor(count);
    }
  };
}

export function following(
  planFor: (jobs: readonly Waiting[], time: number) => Plan,
): Decide<MachineMinimization> {
  return ({ time, pending, remaining }) => {
    const jobs = pending.map(({ id, release, size, deadline }) => {
      const latestStart = deadline - remaining(id);
      return {
        id,
        release,
        size,
        deadline,
        laxity: latestStart - time > 2 * instant(deadline) ? latestStart - time : 0,
      };
    });
    const { run, lasts } = planFor(jobs, time);
    return { run, wakeAt: unlessNever(time + Math.max(lasts, 2 * instant(time))) };
  };
}

export const leastOf = <T>(items: readonly T[], amount: (item: T) => number): number =>
  items.reduce((least, item) => Math.min(least, amount(item)), Infinity);

/** The number of machines to start with. */
export const firstGuess = z.int().min(1).max(MAX_MACHINES).default(1);
