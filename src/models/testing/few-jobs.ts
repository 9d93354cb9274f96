// What the two large lower bounds for testing come to with few jobs, worked out without playing them.

import { sumOf } from "../../base/numbers/rounding.js";
import { copies } from "../../base/structures/lists.js";

/** The sum of completion times, where the jobs end one after another at these distances. */
const inTurn = (gaps: readonly number[]): number => sumOf(gaps.keys(), (at) => gaps[at] * (gaps.length - at));

/** It tests and finishes the jobs of size 0, and then runs the others untested. */
const optimumWith = (n: number, long: number, limit: number): number =>
  inTurn([...copies(n - long, 1), ...copies(long, limit)]);

/**
 * Against `many-jobs`, by the strategies that Dürr et al. show to be best: run some jobs untested, test the others,
 * and of those tested in vain run the first few at once and the rest last.
 */
export function manyJobsRatio(n: number, limit: number, share: number): number {
  let least = Infinity;
  for (let untested = 0; untested <= n; untested++) {
    const long = Math.max(0, Math.floor(share * n) - untested);
    for (let prompt = 0; prompt <= long; prompt++) {
      const deferred = long - prompt;
      const first = [...copies(untested, limit), ...copies(prompt, 1 + limit)];
      const rest = [...copies(n - untested - long, 1), ...copies(deferred, limit)];
      least = Math.min(
        least,
        (inTurn([...first, ...rest]) + deferred * rest.length) / optimumWith(n, long, limit),
      );
    }
  }
  return least;
}

/** Against `coin-flips`. Whatever a policy does, it expects to spend the limit for each job that it finishes. */
export function coinFlipsRatio(n: number, limit: number): number {
  let [optimum, ways] = [0, 1];
  for (let long = 0; long <= n; long++) {
    optimum += ways * (1 - 1 / limit) ** long * limit ** (long - n) * optimumWith(n, long, limit);
    ways *= (n - long) / (long + 1);
  }
  return inTurn(copies(n, limit)) / optimum;
}
