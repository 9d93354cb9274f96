import * as z from "zod";
import { asNumber, convertJson } from "../../../io/convert.js";
import { parseJson } from "../../../io/json.js";
import { jsonFieldsOf, readInstances } from "../../../io/read.js";
import { readText } from "../../../io/text-file.js";
import { InputError, InstanceError } from "../../../simulator/errors.js";
import { parseInstance, parseSetup, type Warn, warnOnConsole } from "../../../simulator/instance.js";
import type { GameSpec } from "../../../simulator/parts/game-rules.js";
import type { Instance, Model, Problem } from "../../../simulator/problem.js";
import { parseWith } from "../../../simulator/schema.js";
import { expectGames } from "../games/rules-of.js";

const gameSchema = z.strictObject({
  problem: z.string().optional(),
  setup: z.looseObject({}).optional(),
  moves: z.array(z.unknown()).max(1000),
  depth: z.int().min(0).max(1000),
});

/** The moves in their final form. They need not make a legal input all together, as no play has to hold them all. */
function parseMoves<M extends Model>(
  problem: Problem<M>,
  input: object,
  options: { setup?: object; warn?: Warn },
): Instance<M> {
  const each = parseInstance<M>({ ...problem, prepare: undefined }, input, options);
  try {
    return parseInstance(problem, input, options);
  } catch (error) {
    // Hand-written rules count on a move that is at fault being refused.
    if (error instanceof InstanceError && !(problem.game && error.path.length > 1)) return each;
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

/** The game that a setup stands for, in a model whose setup says it all. */
export function gameOfSetup<M extends Model>(problem: Problem<M>, given: object): GameSpec<M> | undefined {
  if (!problem.game?.of) return undefined;
  const setup = parseSetup(problem, given);
  return { problem: problem.id, setup, ...problem.game.of(setup) };
}

/** A game as other programs write one. Its setup and moves are read as those of an instance are. */
function meantGame(problem: Problem, value: unknown, warn: Warn = warnOnConsole): unknown {
  if (typeof value !== "object" || value === null || !("moves" in value && "depth" in value)) return value;
  const { moves, depth, ...head } = value;
  const instance = { ...head, requests: moves };
  convertJson(instance, jsonFieldsOf(problem), { warn });
  const { requests, ...rest } = instance;
  return { ...rest, moves: requests, depth: asNumber(depth) };
}

/** Reads a game file, or for a model whose setup is the whole game, any of its instance files. */
export async function readGame(
  problem: Problem,
  path: string,
  options: { setup?: object; warn?: Warn },
): Promise<GameSpec> {
  expectGames(problem);
  const text = readText(path);
  if (problem.game?.of && !text.includes('"moves"')) {
    const [{ setup }] = await readInstances(problem, path, options);
    return gameOfSetup(problem, setup) as GameSpec;
  }
  const { value, lineOf } = await parseJson(text, path);
  try {
    return parseGame(problem, meantGame(problem, value, options.warn), options);
  } catch (error) {
    if (!(error instanceof InstanceError)) throw error;
    throw new InputError(`${path}:${(await lineOf(error.path)) ?? 1}: ${error.message}`);
  }
}
