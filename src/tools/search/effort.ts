// A user's solver may list all solutions. Then one more request doubles its time, and a search must know where to stop.
import { isExhaustive } from "../../modelling/exhaustive.js";
import { parseSetup } from "../../simulator/instance.js";
import { quickOptimum } from "../../simulator/optimum.js";
import { createRandom } from "../../simulator/random.js";
import { instanceOf, SHORT } from "./evaluate.js";
import type { Target } from "./landscape.js";

/** The milliseconds of a usual evaluation, and the most that a solver may take on one input. */
const [USUAL_MS, MOST_MS] = [0.25, 20];

/** Inputs of so many requests are allowed however long they take. */
const FEWEST = 3;

/**
 * For a solver that cannot manage every short input: for each number of requests that it can, how many evaluations its time is worth.
 * Each is a power of two, so that the clock's noise seldom changes it.
 */
export function effortsOf(target: Target): number[] | undefined {
  const { problem, mutations, seed } = target;
  if (isExhaustive(problem)) return undefined;
  const random = createRandom(seed, "efforts");
  const efforts = [0];
  try {
    const setup = parseSetup(problem, { ...target.setup, ...mutations.setup?.(target.setup, random) });
    const starts = Array.from({ length: SHORT }, () => mutations.start(setup, random).requests).flat();
    for (let length = 1; length <= SHORT; length++) {
      const instance = instanceOf(target, { setup, requests: starts.slice(0, length) });
      const timed = (): number => {
        const start = performance.now();
        quickOptimum(problem, instance);
        return performance.now() - start;
      };
      // The first run may have waited for the compiler, or for the machine.
      let time = timed();
      for (let again = 0; again < 2 && time > USUAL_MS; again++) time = Math.min(time, timed());
      if (time > MOST_MS && length > FEWEST) return efforts;
      efforts.push(time > USUAL_MS ? 2 ** Math.round(Math.log2(time / USUAL_MS)) : 0);
    }
  } catch {
    // Requests of several inputs need not be legal together. A fault shows again in the search, which reports it with its input.
  }
  return undefined;
}
