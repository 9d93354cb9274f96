import { Total } from "../numbers/total.js";
import type { Policy } from "./policy.js";
import type { Instance, Model, Problem } from "./problem.js";
import { DEFAULT_SEED, randomFrom } from "./random.js";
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
  // An odometer over the draws: each digit is the outcome taken, out of so many.
  const draws: { taken: number; outcomes: number }[] = [];
  const expected = new Total();
  for (let runs = 1; runs <= maxRuns; runs++) {
    let [depth, probability, ways] = [0, 1, 1];
    const draw = (outcomes: number): number => {
      ways *= outcomes;
      draws[depth] ??= { taken: 0, outcomes };
      return draws[depth++].taken;
    };
    const random = randomFrom(
      () => {
        ways = Infinity;
        return 0.5;
      },
      (low, high) => {
        probability /= high - low + 1;
        return low + draw(high - low + 1);
      },
      (chance) => {
        if (chance <= 0 || chance >= 1) return chance >= 1;
        const happens = draw(2) === 0;
        probability *= happens ? chance : 1 - chance;
        return happens;
      },
    );
    const { value, unseeded } = playInput(
      { problem, policy, seed: DEFAULT_SEED, random },
      { instance, source: "", randomInput: false },
    );
    if (unseeded || ways > maxRuns) return undefined;
    expected.add(probability * value);
    while (draws.length > 0 && ++draws[draws.length - 1].taken === draws[draws.length - 1].outcomes)
      draws.pop();
    if (draws.length === 0) return expected.value;
  }
  return undefined;
}
