import type { Model } from "../simulator/problem.js";
import { gameOfSetup } from "../tools/engine/stored/game-file.js";
import { solveRandomized } from "../tools/solve/randomized.js";
import type { AnySolution, SolveSettings } from "../tools/solve/solution.js";
import { type GameInput, solveGame } from "../tools/solve/solve.js";
import { type ModelLike, modelOf } from "./models.js";

/** The game that `solve` works on, and what is wanted of it. */
export interface SolveOptions<M extends Model> extends SolveSettings, Partial<GameInput<NoInfer<M>>> {
  readonly problem: ModelLike<M>;
  /** Whether policies may toss coins. The adversary then fixes its input in advance. */
  readonly randomized?: boolean;
}

/**
 * Finds the best ratio that any policy can guarantee when the adversary sends at most `depth` of the `moves`. Those two may be
 * left out where the model's setup says it all.
 *
 * @example
 * const game = { problem: binPacking, setup: { capacity: 100 }, moves: [{ size: 49 }, { size: 51 }], depth: 4 };
 * const { fraction, certificate, policy } = await solve({ ...game, withPolicy: true });
 * const { holds } = await solve({ ...game, randomized: true, bound: 4 / 3 });
 */
export async function solve<M extends Model>(options: SolveOptions<M>): Promise<AnySolution<M>> {
  const { problem } = await modelOf(options.problem);
  const { setup = {}, moves, depth } = options;
  const whole = moves && depth !== undefined ? undefined : gameOfSetup(problem, setup);
  const game = { setup, moves: moves ?? whole?.moves, depth: depth ?? whole?.depth } as GameInput<M>;
  return (options.randomized ? solveRandomized : solveGame)(problem, game, options);
}
