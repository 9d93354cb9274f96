import * as z from "zod";
import { below } from "../../base/numbers/rounding.js";
import { maxFlowTime } from "../../problems/max-flow-time/problem.js";
import { InputError } from "../../simulator/errors.js";
import { MAX_MAGNITUDE } from "../../simulator/limits.js";
import { definePolicy } from "../../simulator/policy.js";
import { type Dispatcher, dispatching, IM_ET_AL, slowestFirst } from "./dispatcher.js";
import { earliestEnd } from "./greedy.js";
import { slowestThatFits } from "./slow-fit.js";
import { byThresholds } from "./two-threshold.js";

/** The two sizes, as close as doubles get, between which a test that fails for small sizes starts to pass. */
function turningPoint(from: number, test: (size: number) => boolean): [number, number] {
  let [low, high] = [from, MAX_MAGNITUDE];
  for (;;) {
    const middle = high > 4 * low ? Math.sqrt(low) * Math.sqrt(high) : (low + high) / 2;
    if (middle === low || middle === high) return [low, high];
    if (test(middle)) high = middle;
    else low = middle;
  }
}

/**
 * Prices under which a selfish job of any size goes where the dispatcher would send it. They depend on no job to come.
 * The dispatcher must be monotone, and use one machine of each speed at a time. Machines that it would not use cost Infinity.
 *
 * @example
 * const [slow, fast] = pricesFor(dispatcher, [1, 2], [0, 3]);
 */
export function pricesFor(
  dispatcher: Dispatcher,
  speeds: readonly number[],
  loads: readonly number[],
): number[] {
  const prices = speeds.map(() => Infinity);
  const last = dispatcher.choose(MAX_MAGNITUDE, loads);
  // `toll` is price plus load. It rises by just what the faster machine saves a job of the size at which they change.
  for (let [size, toll] = [1 / MAX_MAGNITUDE, 0]; ; ) {
    const machine = dispatcher.choose(size, loads);
    prices[machine] = toll - loads[machine];
    if (machine === last) break;
    const [largest, beyond] = turningPoint(size, (each) => dispatcher.choose(each, loads) !== machine);
    const next = dispatcher.choose(beyond, loads);
    if (speeds[next] <= speeds[machine])
      throw new InputError(
        `prices need a monotone dispatcher, but above size ${largest} it leaves machine ${machine} for one that is no faster`,
      );
    toll += largest * (1 / speeds[machine] - 1 / speeds[next]);
    size = beyond;
  }
  const least = prices.reduce((lowest, price) => Math.min(lowest, price));
  return prices.map((price) => price - least);
}

/**
 * The same dispatcher, carried out by jobs that each minimise flow time plus price, and take the slower machine on a tie.
 *
 * @example
 * const decide = dispatching([1, 2], byPrices(dispatcher, [1, 2]));
 */
export function byPrices(dispatcher: Dispatcher, speeds: readonly number[]): Dispatcher {
  const order = slowestFirst(speeds);
  return {
    placed: (size, machine, loads) => dispatcher.placed?.(size, machine, loads),
    choose(size, loads) {
      const prices = pricesFor(dispatcher, speeds, loads);
      const cost = (machine: number): number => loads[machine] + size / speeds[machine] + prices[machine];
      return order.reduce((best, machine) => (below(cost(machine), cost(best)) ? machine : best));
    },
  };
}

const DISPATCHERS = { greedy: earliestEnd, "slow-fit": slowestThatFits, "two-threshold": byThresholds };

export const postedPrices = definePolicy(maxFlowTime, {
  name: "posted-prices",
  summary:
    "Posts prices before each job, under which it selfishly goes where a monotone dispatcher would send it",
  citation: `after ${IM_ET_AL}`,
  basis: "reconstructed",
  shiftInvariant: true,
  params: { dispatcher: z.enum(["greedy", "slow-fit", "two-threshold"]).default("two-threshold") },
  create: ({ setup: { speeds }, params }) =>
    dispatching(speeds, byPrices(DISPATCHERS[params.dispatcher](speeds), speeds)),
});
