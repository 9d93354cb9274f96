import * as z from "zod";
import { canonicalText } from "../../../base/structures/canonical.js";
import { InputError, InstanceError } from "../../../simulator/errors.js";
import type { Alphabet, AutomataSupport } from "../../../simulator/parts/automata.js";
import type { Model, Problem } from "../../../simulator/problem.js";
import { parseWith, under } from "../../../simulator/schema.js";
import { type GameOptions, parseMoves, readMoves } from "./game-file.js";

const schema = z.strictObject({
  problem: z.string().optional(),
  setup: z.looseObject({}).optional(),
  moves: z.array(z.unknown()).min(1).max(1000),
  perSlot: z.int().min(1).optional(),
  depth: z.unknown().optional(),
});

/** The part of a problem that `prove` works on. It says at once why a problem has none. */
export function automataOf<M extends Model>({ id, automata, time }: Problem<M>): AutomataSupport<M> {
  const refuse = (why: string): never => {
    throw new InputError(`${id} is out of reach of prove: ${why}`);
  };
  if (typeof automata !== "object")
    return refuse(
      automata ??
        "it has no rules with finitely many states. Those exist for step problems, packets, and bin packing with bounded space",
    );
  if (time && !automata.perSlot) refuse("its requests have absolute times, which no finite alphabet holds");
  return automata;
}

/** Validates an alphabet. Its moves go through the model as those of a game do, and one that is given twice counts once. */
export function parseAlphabet<M extends Model>(
  problem: Problem<M>,
  data: unknown,
  options: GameOptions = {},
): Alphabet<M> {
  const automata = automataOf(problem);
  const { perSlot, depth, ...written } = parseWith(schema, data);
  if (perSlot !== undefined && !automata.perSlot)
    throw new InstanceError(["perSlot"], `${problem.id} has no slots, so each step brings one request`);
  if (depth !== undefined)
    options.warn?.("the depth has no effect here, as a proof is for inputs of any length");
  const { setup, moves } = parseMoves(problem, written, options);
  const distinct = [...new Map(moves.map((move) => [canonicalText(move), move])).values()];
  return {
    problem: problem.id,
    setup,
    moves: distinct,
    ...(automata.perSlot && { perSlot: perSlot ?? automata.perSlot(moves) }),
  };
}

/** A stored file, with its alphabet validated. */
export function withAlphabet<M extends Model, Stored extends { readonly alphabet: object }>(
  problem: Problem<M>,
  stored: Stored,
): Omit<Stored, "alphabet"> & { readonly alphabet: Alphabet<M> } {
  try {
    return { ...stored, alphabet: parseAlphabet(problem, stored.alphabet) };
  } catch (error) {
    throw under(["alphabet"], error);
  }
}

export function readAlphabet(problem: Problem, path: string, options: GameOptions): Promise<Alphabet> {
  return readMoves(problem, { path }, options, parseAlphabet);
}
