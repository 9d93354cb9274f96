import { atMost, below } from "../../base/numbers/rounding.js";
import { positive } from "../../modelling/fields.js";
import { maxFlowTime } from "../../problems/max-flow-time/problem.js";
import { definePolicy } from "../../simulator/policy.js";
import { type Dispatcher, dispatching, leastLoadedBySpeed } from "./dispatcher.js";

export function slowestThatFits(speeds: readonly number[], optimum = 0): Dispatcher {
  const candidates = leastLoadedBySpeed(speeds);
  let guess = optimum;
  return {
    choose(size, loads) {
      const machines = candidates(loads);
      return (
        machines.find((machine) => atMost(loads[machine] + size / speeds[machine], 2 * guess)) ??
        machines[machines.length - 1]
      );
    },
    placed(size, machine, loads) {
      const flow = loads[machine] + size / speeds[machine];
      guess ||= flow;
      while (below(2 * guess, flow)) guess *= 2;
    },
  };
}

export const slowFit = definePolicy(maxFlowTime, {
  name: "slow-fit",
  summary:
    "The slowest machine on which the job ends within twice the guessed optimum; else the fastest, and the guess doubles",
  citation: "after Azar, Kalyanasundaram, Plotkin, Pruhs and Waarts 1997",
  basis: "reconstructed",
  shiftInvariant: true,
  params: { guess: positive.optional() },
  create: ({ setup: { speeds }, params }) => dispatching(speeds, slowestThatFits(speeds, params.guess)),
});
