import { below } from "../../base/numbers/rounding.js";
import { maxFlowTime } from "../../problems/max-flow-time/problem.js";
import { definePolicy } from "../../simulator/policy.js";
import { type Dispatcher, dispatching, leastLoadedBySpeed } from "./dispatcher.js";

export function earliestEnd(speeds: readonly number[]): Dispatcher {
  const candidates = leastLoadedBySpeed(speeds);
  return {
    choose(size, loads) {
      const flowOn = (machine: number): number => loads[machine] + size / speeds[machine];
      return candidates(loads).reduce((best, machine) =>
        below(flowOn(machine), flowOn(best)) ? machine : best,
      );
    },
  };
}

export const greedy = definePolicy(maxFlowTime, {
  name: "greedy",
  summary: "The machine on which the job ends first, and the slowest of those",
  citation: "Bansal and Cloostermans 2015",
  basis: "published",
  shiftInvariant: true,
  create: ({ setup: { speeds } }) => dispatching(speeds, earliestEnd(speeds)),
});
