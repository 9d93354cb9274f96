import { groupBy } from "../../base/structures/lists.js";
import type { MaxFlowTime } from "../../problems/max-flow-time/model.js";
import type { Decide } from "../../simulator/problem.js";

/** A rule for immediate dispatch. */
export interface Dispatcher {
  /** Where a job of this size would go. Asking changes nothing. */
  choose(size: number, loads: readonly number[]): number;
  /** Told of the job that came, with the loads before it. */
  placed?(size: number, machine: number, loads: readonly number[]): void;
}

export const IM_ET_AL = "Im, Moseley, Pruhs and Stein 2017";

/** The machines from slowest to fastest, and by number among equals. */
export const slowestFirst = (speeds: readonly number[]): number[] =>
  [...speeds.keys()].sort((a, b) => speeds[a] - speeds[b] || a - b);

/** Tells the least loaded machine of each speed, slowest first. */
export function leastLoadedBySpeed(speeds: readonly number[]): (loads: readonly number[]) => number[] {
  const classes = groupBy(slowestFirst(speeds), (machine) => speeds[machine]);
  return (loads) =>
    classes.map((alike) => alike.reduce((best, machine) => (loads[machine] < loads[best] ? machine : best)));
}

/**
 * A policy that hands each arrival to a dispatcher.
 *
 * @example
 * const lightest: Dispatcher = { choose: (_, loads) => loads.indexOf(Math.min(...loads)) };
 * definePolicy(maxFlowTime, { name: "lightest", create: ({ setup }) => dispatching(setup.speeds, lightest) });
 */
export function dispatching(speeds: readonly number[], dispatcher: Dispatcher): Decide<MaxFlowTime> {
  return ({ arrivals, load }) => {
    const loads = speeds.map((_, machine) => load(machine));
    const dispatch = arrivals.map(({ id, size }) => {
      const machine = dispatcher.choose(size, loads);
      dispatcher.placed?.(size, machine, loads);
      loads[machine] += size / speeds[machine];
      return { job: id, machine };
    });
    return { dispatch };
  };
}
