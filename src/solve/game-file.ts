import * as z from "zod";
import { readText } from "../files/text-file.js";
import { ReplayedGame } from "../games/replayed-game.js";
import { parseJson } from "../io/json.js";
import { readInstances } from "../io/read.js";
import { InputError, InstanceError } from "../simulator/errors.js";
import type { GameSpec, GameTree } from "../simulator/game-rules.js";
import { parseInstance, type Warn } from "../simulator/instance.js";
import type { Instance, Model, Problem } from "../simulator/problem.js";
import { parseWith } from "../simulator/schema.js";

const gameSchema = z.strictObject({
  problem: z.string().optional(),
  setup: z.looseObject({}).optional(),
  moves: z.array(z.unknown()).max(1000),
  depth: z.int().min(0).max(200),
});

export function expectGames(problem: Problem): void {
  if (problem.game) return;
  if (!problem.decisions)
    throw new InputError(`${problem.id} does not list its legal decisions, so its games cannot be solved`);
  if (problem.doubt)
    throw new InputError(
      `${problem.id} only bounds a policy's cost from above, so its games cannot be solved`,
    );
}

/** A problem's hand-written rules, or else those that follow from its decisions. */
export function rulesOf<M extends Model>(problem: Problem<M>, game: GameSpec<M>): GameTree<M> {
  expectGames(problem);
  return problem.game?.rules(game) ?? new ReplayedGame(problem, game);
}

/** The moves in their final form. They need not make a legal input all together, as no play has to hold them all. */
function parseMoves<M extends Model>(
  problem: Problem<M>,
  input: object,
  options: { setup?: object; warn?: Warn },
): Instance<M> {
  if (problem.game) return parseInstance(problem, input, options);
  const each = parseInstance<M>({ ...problem, prepare: undefined }, input, options);
  try {
    return parseInstance(problem, input, options);
  } catch (error) {
    if (error instanceof InstanceError) return each;
    throw error;
  }
}

/** Validates a game. Its moves go through the model as the requests of an instance do. */
export function parseGame<M extends Model>(
  problem: Problem<M>,
  data: unknown,
  options: { setup?: object; warn?: Warn } = {},
): GameSpec<M> {
  expectGames(problem);
  const { moves: written, depth, ...head } = parseWith(gameSchema, data);
  try {
    const { setup, requests: moves } = parseMoves(problem, { ...head, requests: written }, options);
    return { problem: problem.id, setup, moves, depth };
  } catch (error) {
    throw error instanceof InstanceError && error.path[0] === "requests"
      ? new InstanceError(["moves", ...error.path.slice(1)], error.reason)
      : error;
  }
}

/** Reads a game file, or for a model whose setup is the whole game, any of its instance files. */
export async function readGame(
  problem: Problem,
  path: string,
  options: { setup?: object; warn?: Warn },
): Promise<GameSpec> {
  expectGames(problem);
  const of = problem.game?.of;
  const text = readText(path);
  if (of && !text.includes('"moves"')) {
    const [{ setup }] = await readInstances(problem, path, options);
    return { problem: problem.id, setup, ...of(setup) };
  }
  const { value, lineOf } = await parseJson(text, path);
  try {
    return parseGame(problem, value, options);
  } catch (error) {
    if (!(error instanceof InstanceError)) throw error;
    throw new InputError(`${path}:${(await lineOf(error.path)) ?? 1}: ${error.message}`);
  }
}
