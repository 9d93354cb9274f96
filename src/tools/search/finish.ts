import type { Model } from "../../simulator/problem.js";
import { createRandom, type Seed } from "../../simulator/random.js";
import type { Allowance, Evaluation, Landscape } from "./landscape.js";
import { polish } from "./polish.js";
import { Shrinker } from "./shrink.js";

/** Requests that add less than this share to the ratio are dropped on trial, as polishing may well make up for them. */
const TRIAL_LOSS = 1e-3;

/** The share of its ratio that an input may lose for being simpler. */
const LOSS = 1e-5;

/** A runner-up is polished too if it is within this share of the winner. */
const WITHIN_REACH = 0.01;

export interface Finished<C> {
  readonly winner: Evaluation<C>;
  /** The ratio before its numbers were rounded. */
  readonly polished: number;
}

/**
 * Polishes the finalists, and writes the best of them with as few requests and digits as it takes. Its ratio stays at
 * `floor` or above.
 */
export function finish<C>(
  landscape: Landscape<Model, C>,
  finalists: readonly Evaluation<C>[],
  { seed, floor, allowance }: { seed: Seed; floor: number; allowance: Allowance },
): Finished<C> {
  const random = createRandom(seed, "polish");
  const highest = (finds: readonly Evaluation<C>[]): number => Math.max(...finds.map(({ ratio }) => ratio));
  const refined = (found: Evaluation<C>, loss: number): Evaluation<C> => {
    const small = new Shrinker(landscape, found.ratio * (1 - loss), allowance).withFewer(found);
    return { ...polish(landscape, small, allowance, random), source: found.source };
  };
  const finds = finalists
    .filter(({ ratio }) => ratio >= highest(finalists) * (1 - WITHIN_REACH))
    .map((found) => {
      const bold = refined(found, TRIAL_LOSS);
      return bold.ratio >= found.ratio ? bold : refined(found, 0);
    });
  const least = Math.max(highest(finds) * (1 - LOSS), Math.min(floor, highest(finds)));
  const lengthOf = ({ candidate }: Evaluation<C>): number => landscape.sizeOf(candidate);
  const [shortest] = finds.filter(({ ratio }) => ratio >= least).sort((a, b) => lengthOf(a) - lengthOf(b));
  const winner = new Shrinker(landscape, least, allowance).rounded(shortest);
  return { winner: { ...winner, source: shortest.source }, polished: Math.max(highest(finds), winner.ratio) };
}
