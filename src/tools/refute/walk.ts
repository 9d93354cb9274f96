// Every response to an adversary that draws nothing.

import { Enumeration, type Subtree, withFirstOptions } from "../../base/enumeration.js";
import type { ChoiceSource } from "../../modelling/games/choices.js";
import { InputError } from "../../simulator/errors.js";
import type { Random } from "../../simulator/random.js";
import type { Evaluator } from "./evaluator.js";
import { choicesOf, ResponsePolicies } from "./players.js";
import { COVERED, type Transpositions } from "./transpositions.js";

/** What is left of a subtree: nothing, a part, or numbers to choose, of which there is no end. */
export type Rest = Subtree | "covered" | "continuous";

function playsDifferently({ matchup: { adversary, problem } }: Evaluator): InputError {
  return new InputError(
    `adversary "${adversary.label}" plays differently when a response is played again: it and ${problem.id} must keep nothing between runs`,
  );
}

/** Plays the responses of a subtree for as long as `goesOn` holds. */
export async function walk(
  evaluator: Evaluator,
  subtree: Subtree,
  goesOn: () => boolean,
  merged?: Transpositions,
): Promise<Rest> {
  const enumeration = new Enumeration(subtree);
  let ending: Rest | undefined;
  const step = (): void => {
    const [given, widths]: number[][] = [enumeration.next(), []];
    const source: ChoiceSource = (_step, _draw, index, asked) => {
      if (typeof asked !== "number") ending = "continuous";
      else widths[index] = asked;
      return given[index];
    };
    try {
      const responder = new ResponsePolicies(evaluator, () => source);
      if (responder.judge(merged?.follow(() => widths.length >= given.length)))
        evaluator.noteOutcome(() => choicesOf(responder.trails)[0]);
    } catch (error) {
      if (error !== COVERED) throw error;
    }
    if (ending || evaluator.isSettled) return;
    if (!enumeration.expand(withFirstOptions(given, widths), widths)) throw playsDifferently(evaluator);
    if (enumeration.isDone) ending = "covered";
  };
  await evaluator.repeat(() => !ending && merged?.isSound !== false && goesOn(), step);
  return ending ?? enumeration.rest;
}

/**
 * Knuth's estimate of the plays that cover every response, from random ones: the mean product of the numbers of options on
 * their way. Undefined if one of them has a number to choose.
 */
export async function estimatePlays(
  evaluator: Evaluator,
  random: Random,
  goesOn: () => boolean,
): Promise<number | undefined> {
  let [sum, done, isContinuous] = [0, 0, false];
  await evaluator.repeat(
    () => !isContinuous && goesOn(),
    () => {
      const responder = new ResponsePolicies(evaluator, () => (_step, _draw, _index, asked) => {
        isContinuous ||= typeof asked !== "number";
        return isContinuous ? undefined : random.int(0, (asked as number) - 1);
      });
      responder.judge();
      done++;
      for (const trail of responder.trails)
        sum += trail.flat().reduce((product, draw) => product * ("count" in draw ? draw.count : 1), 1);
    },
  );
  return isContinuous ? undefined : sum / Math.max(done, 1);
}
