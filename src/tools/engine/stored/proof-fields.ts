// The fields that the kinds of certificate share.
import * as z from "zod";
import { spellFraction, sumOfFractions } from "../../../base/numbers/fraction.js";
import { parseRational, type Rational } from "../../../base/numbers/rational.js";
import { extended } from "../../../modelling/fields.js";
import { InstanceError } from "../../../simulator/errors.js";

/** What a certificate claims, and of which game. It may be one that has not been through JSON. */
export const claimFields = {
  value: z.preprocess((value) => (value === Infinity ? "Infinity" : value), extended),
  game: z.looseObject({ problem: z.string() }),
};

export const probability = z
  .string()
  .refine((text) => (parseRational(text)?.[0] ?? 0n) > 0n, 'must be a positive fraction, such as "1/3"');

/** Refuses probabilities that do not add up to exactly 1. */
export function expectWhole(probabilities: readonly string[], path: readonly PropertyKey[]): void {
  const sum = spellFraction(sumOfFractions(probabilities.map((text) => parseRational(text) as Rational)));
  if (sum !== "1") throw new InstanceError([...path], `the probabilities add up to ${sum}, not to 1`);
}
