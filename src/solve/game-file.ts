import * as z from "zod";
import { readText } from "../files/text-file.js";
import { parseJson } from "../io/json.js";
import { readInstances } from "../io/read.js";
import { InputError, InstanceError } from "../simulator/errors.js";
import type { GameSpec, GameSupport } from "../simulator/game-rules.js";
import { parseInstance, type Warn } from "../simulator/instance.js";
import type { Model, Problem } from "../simulator/problem.js";
import { parseWith } from "../simulator/schema.js";

const gameSchema = z.strictObject({
  problem: z.string().optional(),
  setup: z.looseObject({}).optional(),
  moves: z.array(z.unknown()).max(1000),
  depth: z.int().min(0).max(200),
});

export function gameSupport<M extends Model>(problem: Problem<M>): GameSupport<M> {
  if (!problem.game)
    throw new InputError(`${problem.id} does not list its legal decisions, so its games cannot be solved`);
  return problem.game;
}

/** Validates a game. Its moves go through the model as the requests of an instance do. */
export function parseGame<M extends Model>(
  problem: Problem<M>,
  data: unknown,
  options: { setup?: object; warn?: Warn } = {},
): GameSpec<M> {
  gameSupport(problem);
  const { moves: written, depth, ...head } = parseWith(gameSchema, data);
  try {
    const { setup, requests: moves } = parseInstance(problem, { ...head, requests: written }, options);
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
  const { of } = gameSupport(problem);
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
