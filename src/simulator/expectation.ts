import { sumOf } from "../base/numbers/total.js";
import { everyFall } from "./outcomes.js";
import type { Policy } from "./policy.js";
import type { Instance, Model, Problem } from "./problem.js";
import { DEFAULT_SEED } from "./random.js";
import { playInput } from "./run.js";

/**
 * A randomized policy's expected value, exactly, from a run for each way that its draws can fall.
 * Undefined if it draws from a continuum, or if there are more than `maxRuns` ways.
 */
export function exactExpectation<M extends Model>(
  problem: Problem<M>,
  policy: Policy<M>,
  instance: Instance<M>,
  maxRuns: number,
): number | undefined {
  const input = { instance, source: "", randomInput: false };
  const falls = everyFall(
    (random) => {
      const { value, unseeded } = playInput({ problem, policy, seed: DEFAULT_SEED, random }, input);
      return unseeded ? undefined : value;
    },
    maxRuns,
    true,
  );
  return falls && sumOf(falls, ({ probability, result }) => probability * result);
}
