import { atMost, below } from "../../base/numbers/rounding.js";
import { positive } from "../../modelling/fields.js";
import { maxFlowTime } from "../../problems/max-flow-time/problem.js";
import { definePolicy } from "../../simulator/policy.js";
import { type Dispatcher, dispatching, IM_ET_AL, leastLoadedBySpeed, slowestFirst } from "./dispatcher.js";

const THRESHOLDS = { alpha: 3, beta: 6 };

/** A job that fits nowhere goes to the fastest machine, and only then is the guess raised. That keeps the rule monotone. */
export function byThresholds(
  speeds: readonly number[],
  { alpha, beta, guess = 0 }: { alpha: number; beta: number; guess?: number } = THRESHOLDS,
): Dispatcher {
  const order = slowestFirst(speeds);
  const candidates = leastLoadedBySpeed(speeds);
  const fastest = speeds[order[order.length - 1]];
  function fitting(size: number, loads: readonly number[]): number | undefined {
    const slowestBelow = (threshold: number): number | undefined =>
      order.find(
        (machine) => below(loads[machine], threshold * guess) && atMost(size / speeds[machine], guess),
      );
    return slowestBelow(alpha) ?? slowestBelow(beta);
  }
  return {
    choose: (size, loads) =>
      fitting(Math.min(size, guess * fastest), loads) ?? (candidates(loads).pop() as number),
    placed(size, machine, loads) {
      const fitted =
        below(loads[machine], Math.max(alpha, beta) * guess) && atMost(size / speeds[machine], guess);
      if (!fitted) guess = Math.max(2 * guess, size / fastest);
    },
  };
}

export const twoThreshold = definePolicy(maxFlowTime, {
  name: "two-threshold",
  summary:
    "On arrival, the slowest machine that is fast enough and has a load below alpha guesses, or else below beta",
  citation: `after ${IM_ET_AL}`,
  basis: "reconstructed",
  shiftInvariant: true,
  params: {
    alpha: positive.default(THRESHOLDS.alpha),
    beta: positive.default(THRESHOLDS.beta),
    guess: positive.optional(),
  },
  create: ({ setup: { speeds }, params }) => dispatching(speeds, byThresholds(speeds, params)),
});
