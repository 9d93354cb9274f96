// The inputs of a finite game.

import { groupBy } from "../../../base/structures/lists.js";
import { InstanceError } from "../../../simulator/errors.js";
import { arrangeInput } from "../../../simulator/instance.js";
import type { Ending, GameSpec, GameTree } from "../../../simulator/parts/game-rules.js";
import type { Model, Problem } from "../../../simulator/problem.js";

/** An input as the adversary sends it. Its name is the index of each request among those that could have come. */
export interface Prefix<M extends Model> {
  readonly name: string;
  readonly requests: readonly M["request"][];
}

/** A game in which the input is fixed in advance. Positions with the same key belong to the same inputs. */
export interface Oblivious<M extends Model, Position = unknown> extends GameTree<M, Position> {
  /** The input that the position's ending is the end of. */
  inputAt(position: Position): Prefix<M>;
}

export type Onward<M extends Model> = (requests: readonly M["request"][]) => readonly M["request"][];

/** The indexes of the moves that may follow so many requests, of which this is the last. */
export function movesAfter<M extends Model>(
  { time }: Problem<M>,
  { moves, depth }: GameSpec<M>,
  count: number,
  last: M["request"] | undefined,
): number[] {
  const indexes = count < depth ? [...moves.keys()] : [];
  return time && last ? indexes.filter((index) => time(moves[index]) >= time(last)) : indexes;
}

/** The requests with which an input of a game can go on. */
export function onwardIn<M extends Model>(problem: Problem<M>, game: GameSpec<M>): Onward<M> {
  return (requests) =>
    requests.length >= game.depth
      ? []
      : (problem.game?.onward?.(game, requests) ??
        movesAfter(problem, game, requests.length, requests.at(-1)).map((index) => game.moves[index]));
}

/** What a referee has admitted, in its final form. Undefined if that is no legal input. */
export function finalForm<M extends Model>(
  problem: Problem<M>,
  setup: M["setup"],
  requests: readonly M["written"][],
): Omit<Ending<M>, "solution"> | undefined {
  try {
    const input = arrangeInput(problem, { setup, requests: [...requests] }, () => {});
    return { setup: input.setup, requests: input.requests };
  } catch (error) {
    if (error instanceof InstanceError) return undefined;
    throw error;
  }
}

/** The requests that differ, as the moves of a game. */
export const distinct = <Request>(requests: readonly Request[]): Request[] =>
  groupBy(requests, (request) => request).map(([first]) => first);
