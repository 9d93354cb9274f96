import type { TimeSlice } from "./rounds.js";

/** A problem whose capacities are lifted, and charged for instead. Any prices from 0 up give a proved bound. */
export interface Relaxation {
  readonly prices: Float64Array;
  /** A price that would make a difference, for those that are at 0. */
  readonly smallPrice: number;
  /**
   * The lower bound at the prices as they are, or undefined if the turn ended first. `excess` gets the share by which each capacity
   * is overrun: −1 for one that is not used at all.
   */
  evaluate(excess: Float64Array, turn: TimeSlice): number | undefined;
}

/** For an excess of 1, a price rises by at most this share of itself in the first step of a turn, and in the last. */
const STEP = { first: 0.6, last: 0.02 };
/** The share of a step's direction that comes from those before. */
const MEMORY = 0.9;
const MOST_EXCESS = 3;

/**
 * Raises a Lagrangian bound by subgradient steps, averaged over the last few and shrinking during the turn. It leaves the best
 * prices in place, and returns their bound. It stops at `enough`.
 */
export function ascend(relaxation: Relaxation, turn: TimeSlice, enough: (bound: number) => boolean): number {
  const { prices, smallPrice } = relaxation;
  const best = prices.slice();
  const excess = new Float64Array(prices.length);
  const direction = new Float64Array(prices.length);
  let highest = -Infinity;
  let steps = 0;
  do {
    const bound = relaxation.evaluate(excess, turn);
    if (bound === undefined) break;
    if (bound > highest) {
      highest = bound;
      best.set(prices);
      if (enough(bound)) break;
    }
    // The more steps the turn has room for, the finer they are.
    const room = ++steps / turn.progress;
    const first = Math.min(STEP.first, 300 / room);
    const step = first * (Math.min(STEP.last, 1 / room) / first) ** turn.progress;
    for (let at = 0; at < prices.length; at++) {
      direction[at] = MEMORY * direction[at] + (1 - MEMORY) * excess[at];
      prices[at] = Math.max(
        0,
        prices[at] + step * (prices[at] + smallPrice) * Math.min(direction[at], MOST_EXCESS),
      );
    }
  } while (turn.goesOn(50 + prices.length / 2));
  prices.set(best);
  return highest;
}

/** For `nudge`: the first step for an excess of 1, in small prices, and the steps after which it is halved. */
const NUDGE = { step: 1.3, halvedAfter: 4 };

/** The same from prices that are good already, and for a turn that has room for only a few steps. The first has a turn of its own. */
export function nudge(relaxation: Relaxation, first: TimeSlice, turn: TimeSlice): number {
  const { prices, smallPrice } = relaxation;
  const [excess, direction] = [new Float64Array(prices.length), new Float64Array(prices.length)];
  let highest = -Infinity;
  for (let steps = 0; steps === 0 || turn.goesOn(50 + prices.length / 2); steps++) {
    const bound = relaxation.evaluate(excess, steps === 0 ? first : turn);
    if (bound === undefined) break;
    if (bound > highest) highest = bound;
    const step = (NUDGE.step * smallPrice) / (1 + steps / NUDGE.halvedAfter);
    for (let at = 0; at < prices.length; at++) {
      direction[at] = (direction[at] + excess[at]) / 2;
      prices[at] = Math.max(0, prices[at] + step * Math.min(direction[at], MOST_EXCESS));
    }
  }
  return highest;
}

/** The same as `ascend` for a cost, until that of a known solution is reached. The optimum must be a multiple of `granule`, unless that is 0. */
export function raised(relaxation: Relaxation, turn: TimeSlice, known: number, granule: number): number {
  const rounded = (bound: number): number =>
    Math.min(known, granule > 0 ? granule * Math.ceil(bound / granule) : bound);
  return rounded(ascend(relaxation, turn, (bound) => rounded(bound) >= known));
}
