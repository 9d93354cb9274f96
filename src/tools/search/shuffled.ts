// The landscape of --shuffle: a candidate is an input, and its ratio is that of the means over its orders.

import { groupBy } from "../../base/structures/lists.js";
import type { Model } from "../../simulator/problem.js";
import type { Random } from "../../simulator/random.js";
import { onInput, unlessRefused } from "./evaluate.js";
import { singleInputs } from "./inputs.js";
import type { Evaluation, Landscape, Target, WitnessedInput } from "./landscape.js";
import { Orders } from "./orders.js";
import { measureOrders, overOrders } from "./over-orders.js";

/** The most orders of a short input that are played: for an evaluation, and for a closer look. */
const [QUICK, CLOSE] = [48, 4000];

/** A step takes far less time than an evaluation, so up to so many are drawn to find one that is worth it. */
const TRIES = 20;

export function shuffledInputs<M extends Model>(target: Target<M>): Landscape<M, WitnessedInput<M>> {
  const { problem, mutations } = target;
  const inputs = singleInputs(target);
  const kindsOf = ({ requests }: WitnessedInput<M>): M["request"][][] =>
    groupBy(requests, (request) => request);
  const hasFewOrders = (input: WitnessedInput<M>): boolean => new Orders(problem, input).count <= CLOSE;

  /** Equal requests stand together, where the mutations find them as a group. */
  const grouped = (input: WitnessedInput<M>): WitnessedInput<M> => ({
    setup: input.setup,
    requests: problem.reorder ? input.requests : kindsOf(input).flat(),
  });

  /** The same for all orders of an input. */
  function keyOf({ setup, requests }: WitnessedInput<M>): string {
    const texts = requests.map((request) => JSON.stringify(request));
    return JSON.stringify(setup) + (problem.reorder ? texts : texts.sort());
  }

  const by = (most: number, isWary: boolean) =>
    unlessRefused((candidate: WitnessedInput<M>, least): Evaluation<WitnessedInput<M>> => {
      const found = onInput(target, candidate, (_, instance) => overOrders(target, instance, most, least));
      const ratio = isWary ? found.ratio - found.margin : found.ratio;
      return { candidate, ratio, score: ratio, cost: Math.ceil(found.cost) };
    });
  const recheck = by(CLOSE, true);
  // A sample that flatters an input does so each time that a chain comes back to it.
  const rechecked = new Map<string, Evaluation<WitnessedInput<M>>>();

  return {
    ...inputs,
    adopt: (input) => [grouped(input)],
    evaluate: by(QUICK, false),
    measure: (input, warn) => measureOrders(target, input, warn),

    start(random) {
      const { setup, requests } = inputs.start(random);
      return mutations.repair({ setup, requests: random.chance(2 / 3) ? requests.slice(0, 3) : requests });
    },

    movesAround(from) {
      const moves = inputs.movesAround(from);
      // A sample cannot tell the last digits apart. So a chain that starts with few orders keeps to few, and stays exact.
      const keepsFew = hasFewOrders(from);
      function mutate(input: WitnessedInput<M>, random: Random): WitnessedInput<M> {
        const [key, mostKinds] = [keyOf(input), kindsOf(input).length + (random.chance(0.2) ? 1 : 0)];
        for (let tries = 0; tries < TRIES; tries++) {
          const next = moves.mutate(input, random);
          const isWanted = !keepsFew || (kindsOf(next).length <= mostKinds && hasFewOrders(next));
          if (isWanted && keyOf(next) !== key) return grouped(next);
        }
        return input;
      }
      return { ...moves, mutate };
    },

    recheck(candidate, least) {
      const key = keyOf(candidate);
      const earlier = least === undefined ? undefined : rechecked.get(key);
      if (earlier) return { ...earlier, candidate, cost: 1 };
      const evaluation = recheck(candidate, least);
      rechecked.set(key, evaluation);
      return evaluation;
    },
  };
}
