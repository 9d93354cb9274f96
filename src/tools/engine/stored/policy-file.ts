import * as z from "zod";
import { InstanceError } from "../../../simulator/errors.js";
import type { Model, Problem } from "../../../simulator/problem.js";
import { parseWith, under } from "../../../simulator/schema.js";
import { parseGame } from "./game-file.js";
import { POLICY_FORMAT, type PolicyTable } from "./policy-table.js";
import { claimFields, expectWhole, probability } from "./proof-fields.js";

const line = z.int().min(1);

const schema = z.strictObject({
  kind: z.literal("policy"),
  format: z.literal(POLICY_FORMAT),
  ...claimFields,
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
    for (const [at, [, next]] of replies.entries()) {
      const path = ["lines", index, "replies", at];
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
