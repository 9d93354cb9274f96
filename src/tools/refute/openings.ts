// Responses that make one far-fetched first decision, such as a very long wait, and go on by default. An adversary's time-outs
// lie behind such a decision, and no path of small changes leads there, as each makes the ratio worse.

import type { Choice, ChoiceSource } from "../../modelling/games/choices.js";
import { createRandom, type Random } from "../../simulator/random.js";
import type { Evaluator } from "./evaluator.js";
import { ResponsePolicies } from "./players.js";

/** A number lies up to so many doublings of its range's scale away. */
const DOUBLINGS = 7;

function opening(random: Random): ChoiceSource {
  const choices: Choice[] = [];
  return (step, draw, _, asked) => {
    if (step > 0) return undefined;
    // A model lists doing nothing last.
    choices[draw] ??=
      typeof asked === "number"
        ? random.pick([0, 0, asked - 1, random.int(0, asked - 1)])
        : [0, asked.scale * 2 ** random.between(0, DOUBLINGS) * random.pick([1, 1, -1])];
    return choices[draw];
  };
}

/** Leaves the best of so many with the evaluator. */
export async function tryOpenings(evaluator: Evaluator, count: number, goesOn: () => boolean): Promise<void> {
  const random = createRandom(evaluator.matchup.seed, "openings");
  let tried = 0;
  await evaluator.repeat(
    () => tried < count && goesOn(),
    () => {
      const source = opening(random);
      tried++;
      new ResponsePolicies(evaluator, () => source).judge();
    },
  );
}
