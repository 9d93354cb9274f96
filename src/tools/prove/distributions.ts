// Against an oblivious adversary, a randomized policy is a deterministic one whose state is its distribution.
import { Fraction } from "fraction.js";
import { createRandom } from "../../simulator/random.js";
import { arcsOf, fractionOf, isRandomized, type WeightedAutomaton } from "../engine/weighted-automaton.js";
import { OutOfReach, type Pace } from "./pace.js";
import { tabulate } from "./tabulate.js";

/** The states of the table, in rising order, with their probabilities. */
type StateDistribution = readonly (readonly [number, Fraction])[];

const [MAX_DISTRIBUTIONS, MAX_DENOMINATOR, PROBED] = [100_000, 2n ** 50n, 200];

const GROWING = "the policy's distributions do not end: the denominators of their probabilities grow";

/** The automaton whose values are the table's expected ones. */
export function expectedOf(table: WeightedAutomaton, pace: Pace): WeightedAutomaton {
  if (!isRandomized(table)) return table;

  function step(distribution: StateDistribution, letter: number): { value: string; next: StateDistribution } {
    let expected = new Fraction(0);
    const next = new Map<number, Fraction>();
    for (const [state, probability] of distribution)
      for (const { value, to, chance = "1" } of arcsOf(table, state, letter)) {
        const share = probability.mul(fractionOf(chance));
        expected = expected.add(share.mul(fractionOf(value)));
        next.set(to, share.add(next.get(to) ?? 0));
        if (share.d > MAX_DENOMINATOR) throw new OutOfReach(GROWING);
      }
    return { value: expected.toFraction(), next: [...next].sort(([a], [b]) => a - b) };
  }

  const start: StateDistribution = [[0, new Fraction(1)]];
  const letters = table.rows[0].length;
  // Growth shows much sooner on a long word than on all short ones. This takes whichever letter makes a denominator largest.
  const finest = (distribution: StateDistribution): number =>
    Math.max(...distribution.map(([, { d }]) => Number(d)));
  const random = createRandom(1, "distributions");
  for (let [at, distribution] = [0, start]; at < PROBED; at++) {
    const some = random.shuffle([...Array(letters).keys()]).slice(0, 30);
    distribution = some
      .map((letter) => step(distribution, letter).next)
      .reduce((a, b) => (finest(b) > finest(a) ? b : a));
  }
  return tabulate<StateDistribution>(
    {
      what: "the policy's distributions",
      start,
      letters,
      keyOf: (distribution) => distribution.map(([state, { n, d }]) => `${state}:${n}/${d}`).join(),
      successors: (distribution, letter) => [step(distribution, letter)],
      most: MAX_DISTRIBUTIONS,
      advice: "A randomized policy can be proved only if they do",
    },
    pace,
  );
}
