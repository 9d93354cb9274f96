import type { GameTree } from "../../../simulator/parts/game-rules.js";
import type { Model } from "../../../simulator/problem.js";

/** Rules with some parts replaced. The others may be the methods of a class. */
export const variantOf = <M extends Model, Position>(
  rules: GameTree<M, Position>,
  changes: Partial<GameTree<M, Position>>,
): GameTree<M, Position> => Object.assign(Object.create(rules), changes);
