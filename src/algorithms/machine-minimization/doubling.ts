import * as z from "zod";
import { instant } from "../../base/numbers/rounding.js";
import { IN_FORCE, type Job, type MachineMinimization } from "../../problems/machine-minimization/model.js";
import { unlessNever } from "../../problems/shared/scheduling/agenda.js";
import { MAX_MACHINES } from "../../simulator/limits.js";
import type { Decide } from "../../simulator/problem.js";

/** What a rule is told at a decision. */
export interface Moment {
  readonly time: number;
  remaining(job: number): number;
  /** The jobs that were released since its last plan. */
  readonly arrivals: readonly Job[];
  /** All unfinished jobs. That takes linear time. */
  pending(): readonly Job[];
  /** False if the rule has no last plan, or if that was not carried out as it was. It must then read `pending`. */
  readonly isSequel: boolean;
}

/** How long a job can still wait, given the last time at which it can start. That is 0 for one that must run. */
export const laxityOf = (deadline: number, latestStart: number, time: number): number =>
  latestStart - time > 2 * instant(deadline) ? latestStart - time : 0;

export interface Plan {
  readonly run: readonly number[];
  /** How long the plan holds, unless a job comes or goes. */
  readonly lasts: number;
}

/** A rule for a given number of machines. It has no plan if they are too few. */
export type Rule = (moment: Moment, machines: number) => Plan | undefined;

/** The rule on `machines` machines, and on twice as many whenever it fails. No deadline has been missed by then. */
export function doubling(machines: number, rule: Rule): (moment: Moment) => Plan {
  let count = machines;
  return (moment) => {
    let plan = rule(moment, count);
    while (!plan) {
      count *= 2;
      plan = rule({ ...moment, arrivals: [], isSequel: true }, count);
    }
    return plan;
  };
}

export function following(planFor: (moment: Moment) => Plan): Decide<MachineMinimization> {
  let last: MachineMinimization["decision"] | undefined;
  return (view) => {
    const { time, remaining, arrivals } = view;
    const isSequel = last !== undefined && Reflect.get(view, IN_FORCE) === last;
    const { run, lasts } = planFor({ time, remaining, arrivals, pending: () => view.pending, isSequel });
    last = { run, wakeAt: unlessNever(time + Math.max(lasts, 2 * instant(time))) };
    return last;
  };
}

export const leastOf = <T>(items: readonly T[], amount: (item: T) => number): number =>
  items.reduce((least, item) => Math.min(least, amount(item)), Infinity);

/** The number of machines to start with. */
export const firstGuess = z.int().min(1).max(MAX_MACHINES).default(1);
