// A policy for inputs of any length, as a table: for each state and letter, a decision and the next state.
import * as z from "zod";
import { parseFraction, toNumber } from "../../../base/numbers/fraction.js";
import { InstanceError } from "../../../simulator/errors.js";
import type { Alphabet } from "../../../simulator/parts/automata.js";
import { definePolicy, type Policy } from "../../../simulator/policy.js";
import type { Model, Problem } from "../../../simulator/problem.js";
import type { Random } from "../../../simulator/random.js";
import { parseWith } from "../../../simulator/schema.js";
import { type Arc, arcsOf, fractionOf, isRandomized, type WeightedAutomaton } from "../weighted-automaton.js";
import { automataOf, withAlphabet } from "./alphabet-file.js";
import { expectWhole, probability, requiring } from "./proof-fields.js";

/** The version of the layout of all that `prove` writes, with the order of letters and states. A change to it needs a migration. */
export const PROOF_FORMAT = 1;

export const fraction = z
  .string()
  .refine((text) => parseFraction(text) !== undefined, 'must be a fraction, such as "3/2"');

export const index = z.int().min(0);

export const tableSchema = z.strictObject({
  kept: z.array(z.string()),
  arcs: z.array(
    z
      .array(
        z.strictObject({ decision: z.json(), value: fraction, to: index, chance: probability.optional() }),
      )
      .min(1),
  ),
  rows: z.array(z.array(index)).min(1),
});

export type StoredTable = z.output<typeof tableSchema>;

/** What it takes to play the policy of a certificate. */
export interface SavedAutomaton<M extends Model = Model> {
  readonly alphabet: Alphabet<M>;
  readonly table: StoredTable;
}

/** A policy's automaton, with the parts of the view that its states had to keep. */
export interface AutomatonTable extends WeightedAutomaton {
  readonly kept: readonly string[];
}

export const storedTable = ({ kept, arcs, rows }: AutomatonTable): StoredTable => ({
  kept: [...kept],
  arcs: arcs.map((list) =>
    list.map(({ decision, value, to, chance }) => ({
      decision: JSON.parse(decision as string),
      value,
      to,
      ...(chance && { chance }),
    })),
  ),
  rows: rows as number[][],
});

/** Refuses a table that does not answer each of so many letters in each of its states. */
export function tableFrom({ kept, arcs, rows }: StoredTable, letters: number): AutomatonTable {
  for (const [state, row] of rows.entries())
    if (row.length !== letters || row.some((list) => list >= arcs.length))
      throw new InstanceError(
        ["table", "rows", state],
        `it must name a list of arcs for each of ${letters} letters`,
      );
  for (const [at, list] of arcs.entries()) {
    const lost = list.find(({ to }) => to >= rows.length);
    if (lost) throw new InstanceError(["table", "arcs", at], `there is no state ${lost.to}`);
    expectWhole(
      list.map(({ chance = "1" }) => chance),
      ["table", "arcs", at],
    );
  }
  const withText = arcs.map((list) =>
    list.map((arc) => ({ ...arc, decision: JSON.stringify(arc.decision) })),
  );
  return { kept, rows, arcs: withText };
}

export function parseSavedAutomaton<M extends Model>(problem: Problem<M>, data: unknown): SavedAutomaton<M> {
  const schema = z.object({
    format: z.literal(PROOF_FORMAT),
    alphabet: z.looseObject({ problem: z.string() }),
    table: tableSchema,
  });
  return withAlphabet(problem, parseWith(schema, data));
}

function drawn(arcs: readonly Arc[], random: Random): Arc {
  let rest = fractionOf("1");
  for (const arc of arcs.slice(0, -1)) {
    const chance = fractionOf(arc.chance as string);
    if (random.chance(toNumber(chance.div(rest)))) return arc;
    rest = rest.sub(chance);
  }
  return arcs[arcs.length - 1];
}

/** By a policy's `start`. */
const tables = new WeakMap<object, { readonly alphabet: Alphabet; readonly table: AutomatonTable }>();

export const tableOf = ({ start }: Policy): ReturnType<typeof tables.get> => tables.get(start);

/**
 * The policy in a certificate of `prove`, such as its `bestPolicy`. It plays inputs of any length, and a request outside that alphabet ends the run.
 *
 * @example
 * const moves = [0, 1].flatMap((deadline) => [1, 2].map((weight) => ({ release: 0, deadline, weight })));
 * const { bestPolicy } = await prove({ problem: packets, moves });
 * if (bestPolicy) await run({ problem: packets, policy: automatonPolicy(packets, bestPolicy), adversary: moves });
 */
export function automatonPolicy<M extends Model>(
  problem: Problem<M>,
  { alphabet, table: stored }: SavedAutomaton<M>,
  name = "best",
): Policy<M> {
  const rules = automataOf(problem).rules(alphabet, stored.kept);
  const table = tableFrom(stored, rules.letters.length);
  const policy = definePolicy<Model>(problem, {
    name,
    randomized: isRandomized(table),
    requires: requiring(problem, alphabet.setup, "alphabet"),
    create({ setup, random }) {
      let state = 0;
      return rules.follow((letter) => {
        const { decision, to } = drawn(arcsOf(table, state, letter), random);
        state = to;
        return JSON.parse(decision as string);
      }, setup);
    },
  });
  tables.set(policy.start, { alphabet, table });
  return policy as Policy<M>;
}
