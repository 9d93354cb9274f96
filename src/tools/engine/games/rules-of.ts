// Which rules a game is played by.

import { stepRulesOf } from "../../../modelling/step-rules.js";
import { InputError } from "../../../simulator/errors.js";
import { keepingOffline, offlineFieldsOf } from "../../../simulator/offline.js";
import type { GameSpec, GameTree } from "../../../simulator/parts/game-rules.js";
import type { Model, Problem } from "../../../simulator/problem.js";
import { ReplayedGame } from "./replayed-game.js";
import { StepGame } from "./step-game.js";
import { variantOf } from "./variant.js";

export function expectGames(problem: Problem): void {
  if (problem.game) return;
  if (!problem.decisions)
    throw new InputError(`${problem.id} does not list its legal decisions, so its games cannot be solved`);
  if (problem.doubt)
    throw new InputError(
      `${problem.id} only bounds a policy's cost from above, so its games cannot be solved`,
    );
}

/** Those of an adversary's certificate: a problem's hand-written ones, or else those of its real referee. */
export function rulesOf<M extends Model>(problem: Problem<M>, game: GameSpec<M>): GameTree<M> {
  expectGames(problem);
  const rules = problem.game?.rules(game);
  if (!rules) return new ReplayedGame(problem, game);
  if (!offlineFieldsOf(problem, game.setup)) return rules;
  // Their shortcuts reason about an optimum that has the policy's setup.
  return variantOf(rules, {
    shortcuts: undefined,
    ending(position) {
      const ending = rules.ending(position);
      return ending?.setup ? { ...ending, setup: keepingOffline(problem, game.setup, ending.setup) } : ending;
    },
  });
}

/** Those of a step problem that has no hand-written ones. */
export function stepGameOf<M extends Model>(problem: Problem<M>, game: GameSpec<M>): StepGame<M> | undefined {
  const rules = problem.game ? undefined : stepRulesOf(problem, game.setup);
  return rules && new StepGame(problem, game, rules);
}

/** The quickest that have the same positions as `rulesOf`. */
export const quickRulesOf = <M extends Model>(problem: Problem<M>, game: GameSpec<M>): GameTree<M> =>
  stepGameOf(problem, game) ?? rulesOf(problem, game);
