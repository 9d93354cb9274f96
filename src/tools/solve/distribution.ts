import * as z from "zod";
import { exactly, toNumber } from "../../base/numbers/fraction.js";
import type { Play } from "../../simulator/adversary.js";
import { parseWholeRequest } from "../../simulator/instance.js";
import type { GameSpec } from "../../simulator/parts/game-rules.js";
import type { Model, Problem } from "../../simulator/problem.js";
import type { Random } from "../../simulator/random.js";
import { parseWith, under } from "../../simulator/schema.js";
import { parseGame } from "../engine/stored/game-file.js";
import { drawFrom } from "../engine/stored/policy-table.js";
import { claimFields, expectWhole, probability } from "../engine/stored/proof-fields.js";

/** The version of the file's layout. A change to it needs a migration. */
export const DISTRIBUTION_FORMAT = 1;

export interface WeightedInput<M extends Model> {
  /** A fraction, such as "1/3". */
  readonly probability: string;
  readonly requests: readonly M["request"][];
  readonly offline: unknown;
  /** That of the offline solution. */
  readonly value: number;
}

/** Inputs of a game on which no deterministic policy beats `value` in expectation, and so no randomized one on the worst. */
export interface InputDistribution<M extends Model = Model> {
  readonly kind: "distribution";
  readonly format: number;
  readonly value: number;
  readonly game: GameSpec<M>;
  readonly inputs: readonly WeightedInput<M>[];
}

const schema = z.strictObject({
  kind: z.literal("distribution"),
  format: z.literal(DISTRIBUTION_FORMAT),
  ...claimFields,
  inputs: z.array(
    z.strictObject({ probability, requests: z.array(z.unknown()), offline: z.json(), value: z.number() }),
  ),
});

export function parseDistribution<M extends Model>(problem: Problem<M>, data: unknown): InputDistribution<M> {
  const distribution = parseWith(schema, data);
  const game = parseGame(problem, distribution.game);
  expectWhole(
    distribution.inputs.map((input) => input.probability),
    ["inputs"],
  );
  const inputs = distribution.inputs.map((input, index) => ({
    ...input,
    requests: input.requests.map((request, at) => {
      try {
        return parseWholeRequest(problem, game.setup, request);
      } catch (error) {
        throw under(["inputs", index, "requests", at], error);
      }
    }),
  }));
  return { ...distribution, game, inputs };
}

/** Draws one of the inputs, and sends it. */
export function drawnInput<M extends Model>({
  inputs,
}: InputDistribution<M>): (context: { random: Random }) => Play<M> {
  const all = inputs.map((input) => ({
    ...input,
    probability: toNumber(exactly(input.probability)),
  }));
  return function* ({ random }) {
    const { requests, offline } = drawFrom(all, random);
    for (const request of requests) yield request;
    return offline;
  };
}
