import * as z from "zod";
import { asNumber, convertJson } from "../../../io/convert.js";
import { parseJson } from "../../../io/json.js";
import { jsonFieldsOf, readInstances } from "../../../io/read.js";
import { readText } from "../../../io/text-file.js";
import { InputError, InstanceError } from "../../../simulator/errors.js";
import {
  expectAnnounced,
  parseInstance,
  parseSetup,
  type Warn,
  warnOnConsole,
} from "../../../simulator/instance.js";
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

export interface GameOptions {
  readonly setup?: object;
  readonly warn?: Warn;
}

/** The moves need not make a legal input all together, as no play has to hold them all. */
function finalMoves<M extends Model>(problem: Problem<M>, input: object, options: GameOptions): Instance<M> {
  const each = parseInstance<M>({ ...problem, prepare: undefined }, input, options);
  expectAnnounced(problem, each.setup, "a game");
  try {
    return parseInstance(problem, input, options);
  } catch (error) {
    // Hand-written rules count on a move that is at fault being refused.
    if (error instanceof InstanceError && !(problem.game && error.path.length > 1)) return each;
    throw error;
  }
}

/** Validates a setup and its moves, which go through the model as the requests of an instance do. */
export function parseMoves<M extends Model>(
  problem: Problem<M>,
  { moves: written, ...head }: { readonly moves: readonly unknown[] },
  options: GameOptions,
): Pick<GameSpec<M>, "setup" | "moves"> {
  try {
    const { setup, requests: moves } = finalMoves(problem, { ...head, requests: written }, options);
    return { setup, moves };
  } catch (error) {
    throw error instanceof InstanceError && error.path[0] === "requests"
      ? new InstanceError(["moves", ...error.path.slice(1)], error.reason)
      : error;
  }
}

export function parseGame<M extends Model>(
  problem: Problem<M>,
  data: unknown,
  options: GameOptions = {},
): GameSpec<M> {
  expectGames(problem);
  const { depth, ...written } = parseWith(gameSchema, data);
  return { problem: problem.id, ...parseMoves(problem, written, options), depth };
}

/** The game that a setup stands for, in a model whose setup says it all. */
export function gameOfSetup<M extends Model>(problem: Problem<M>, given: object): GameSpec<M> | undefined {
  if (!problem.game?.of) return undefined;
  const setup = parseSetup(problem, given);
  return { problem: problem.id, setup, ...problem.game.of(setup) };
}

/** A game as other programs write one. Its setup and moves are read as those of an instance are. */
function meantGame(problem: Problem, value: unknown, warn: Warn = warnOnConsole): unknown {
  if (typeof value !== "object" || value === null || !("moves" in value)) return value;
  const { moves, depth, perSlot, ...head } = value as Record<string, unknown>;
  const instance = { ...head, requests: moves };
  convertJson(instance, jsonFieldsOf(problem), { warn });
  const { requests, ...rest } = instance;
  const counts = Object.entries({ depth, perSlot }).filter(([, count]) => count !== undefined);
  return {
    ...rest,
    moves: requests,
    ...Object.fromEntries(counts.map(([name, count]) => [name, asNumber(count)])),
  };
}

/** Reads a file with a setup and moves. An error of `parse` gets its line. */
export async function readMoves<Parsed>(
  problem: Problem,
  { path, text = readText(path) }: { readonly path: string; readonly text?: string },
  options: GameOptions,
  parse: (problem: Problem, data: unknown, options: GameOptions) => Parsed,
): Promise<Parsed> {
  const { value, lineOf } = await parseJson(text, path);
  try {
    return parse(problem, meantGame(problem, value, options.warn), options);
  } catch (error) {
    if (!(error instanceof InstanceError)) throw error;
    throw new InputError(`${path}:${(await lineOf(error.path)) ?? 1}: ${error.message}`);
  }
}

/** Reads a game file, or for a model whose setup is the whole game, any of its instance files. */
export async function readGame(problem: Problem, path: string, options: GameOptions): Promise<GameSpec> {
  expectGames(problem);
  const text = readText(path);
  if (problem.game?.of && !text.includes('"moves"')) {
    const [{ setup }] = await readInstances(problem, path, options);
    return gameOfSetup(problem, setup) as GameSpec;
  }
  return readMoves(problem, { path, text }, options, parseGame);
}
