import { sumOf } from "../../base/numbers/rounding.js";
import type { Policy } from "../../simulator/policy.js";
import type { Instance, Model, Problem } from "../../simulator/problem.js";
import { DEFAULT_SEED } from "../../simulator/random.js";
import { playPlainly } from "../../simulator/run.js";
import { everyOutcome } from "./coins.js";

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
  const falls = everyOutcome(
    (random) => {
      const { value, unseeded } = playPlainly({ problem, policy, seed: DEFAULT_SEED, random }, input);
      return unseeded ? undefined : value;
    },
    maxRuns,
    true,
  );
  return falls && sumOf(falls, ({ probability, result }) => probability * result);
}
