import { Minimax } from "../../modelling/games/minimax.js";
import type { GameSpec, GameTree } from "../../simulator/parts/game-rules.js";
import type { Model, Problem } from "../../simulator/problem.js";
import type { Leaves } from "./leaves.js";

/** A game, and what a search has learned of it. */
export interface Searched<M extends Model> {
  readonly problem: Problem<M>;
  readonly game: GameSpec<M>;
  readonly rules: GameTree<M>;
  readonly minimax: Minimax<M, unknown>;
  readonly leaves: Leaves<M>;
}

export function searchOf<M extends Model>(
  problem: Problem<M>,
  game: GameSpec<M>,
  rules: GameTree<M>,
  leaves: Leaves<M>,
): Searched<M> {
  return { problem, game, rules, leaves, minimax: new Minimax(rules, leaves.payoffIn(rules)) };
}
