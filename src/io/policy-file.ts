import * as z from "zod";
import { POLICY_FORMAT, type PolicyTable } from "../games/policy-table.js";
import { extended } from "../modelling/fields.js";
import { spellFraction, sumOfFractions } from "../numbers/fraction.js";
import { parseRational, type Rational } from "../numbers/rational.js";
import { InstanceError } from "../simulator/errors.js";
import type { Model, Problem } from "../simulator/problem.js";
import { parseWith, under } from "../simulator/schema.js";
import { parseGame } from "./game-file.js";

export const probability = z
  .string()
  .refine((text) => (parseRational(text)?.[0] ?? 0n) > 0n, 'must be a positive fraction, such as "1/3"');

/** Refuses probabilities that do not add up to exactly 1. */
export function expectWhole(probabilities: readonly string[], path: readonly PropertyKey[]): void {
  const sum = spellFraction(sumOfFractions(probabilities.map((text) => parseRational(text) as Rational)));
  if (sum !== "1") throw new InstanceError([...path], `the probabilities add up to ${sum}, not to 1`);
}

const line = z.int().min(1);

const schema = z.strictObject({
  kind: z.literal("policy"),
  format: z.literal(POLICY_FORMAT),
  value: extended,
  game: z.looseObject({ problem: z.string() }),
  over: z.enum(["positions", "views"]),
  randomized: z.boolean(),
  lines: z
    .array(
      z.strictObject({
        key: z.string(),
        replies: z.array(
          z.tuple([
            z.unknown(),
            z.union(
              [line, z.array(z.tuple([line, probability]))],
              "must be a line, or lines with probabilities",
            ),
          ]),
        ),
      }),
    )
    .min(1),
});

export function parsePolicyTable<M extends Model>(problem: Problem<M>, data: unknown): PolicyTable<M> {
  const table = parseWith(schema, data);
  const { lines, randomized } = table;
  const keys = new Set<string>();
  for (const [index, { key, replies }] of lines.entries()) {
    if (keys.has(key)) throw new InstanceError(["lines", index, "key"], "an earlier line has the same");
    keys.add(key);
    for (const [place, [, next]] of replies.entries()) {
      const path = ["lines", index, "replies", place];
      const last = typeof next === "number" ? next : Math.max(...next.map(([to]) => to));
      if (last > lines.length) throw new InstanceError(path, `there is no line ${last}`);
      if (typeof next === "number") continue;
      if (!randomized) throw new InstanceError(path, "only a randomized policy has probabilities");
      expectWhole(
        next.map(([, share]) => share),
        path,
      );
    }
  }
  try {
    return { ...table, game: parseGame(problem, table.game) };
  } catch (error) {
    throw under(["game"], error);
  }
}
