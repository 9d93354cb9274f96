import * as z from "zod";
import type { Adversary } from "../../simulator/adversary.js";
import { InputError } from "../../simulator/errors.js";
import type { Model } from "../../simulator/problem.js";
import { fieldsOf } from "../../simulator/schema.js";

/** Where a number has no default, one of these is likely to be legal. */
const GUESSES = [1e-8, 1e-4, 0.1, 2, 8];

function valuesNear(value: unknown, schema: z.ZodType, hints: readonly number[]): unknown[] {
  const described = z.toJSONSchema(schema, { unrepresentable: "any", io: "input" });
  if (described.enum) return described.enum;
  if (described.type === "boolean") return [false, true];
  if (described.type !== "integer" && described.type !== "number") return [];
  if (typeof value !== "number") return [...hints, ...GUESSES];
  const short = (number: number): number => Number(number.toPrecision(6));
  return described.type === "integer"
    ? [2 * value, value + 1, Math.ceil(value / 2), ...hints]
    : [...hints, ...[value / 10, 2 * value, value / 2, 1.1 * value, value / 1.1].map(short)];
}

/** The adversary with one parameter changed, in each way that is legal. `hints` are numbers that it may be aimed at. */
export function* variationsOf<M extends Model>(
  adversary: Adversary<M>,
  name: string,
  hints: readonly number[],
): Generator<Adversary<M>> {
  const present = adversary.params()[name];
  for (const value of new Set(valuesNear(present, fieldsOf(adversary.schema)[name], hints))) {
    if (value === present) continue;
    let varied: Adversary<M>;
    try {
      varied = adversary.with({ [name]: value });
    } catch (error) {
      if (error instanceof InputError) continue;
      throw error;
    }
    yield varied;
  }
}
