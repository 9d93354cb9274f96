// The fields that the kinds of certificate share.

import * as z from "zod";
import { exactly, parseFraction, sumOfFractions } from "../../../base/numbers/fraction.js";
import { toJson } from "../../../io/serialize.js";
import { extended } from "../../../modelling/fields.js";
import { InstanceError } from "../../../simulator/errors.js";
import { onlineSetupOf } from "../../../simulator/offline.js";
import type { Problem } from "../../../simulator/problem.js";

/** What a certificate claims, and of which game. It may be one that has not been through JSON. */
export const claimFields = {
  value: z.preprocess((value) => (value === Infinity ? "Infinity" : value), extended),
  game: z.looseObject({ problem: z.string() }),
};

export const probability = z
  .string()
  .refine((text) => parseFraction(text)?.gt(0), 'must be a positive fraction, such as "1/3"');

/** Refuses probabilities that do not add up to exactly 1. */
export function expectWhole(probabilities: readonly string[], path: readonly PropertyKey[]): void {
  const sum = sumOfFractions(probabilities.map(exactly)).toFraction();
  if (sum !== "1") throw new InstanceError([...path], `the probabilities add up to ${sum}, not to 1`);
}

/** The `requires` of a stored player, which knows only the setup of its game or its alphabet. */
export function requiring(
  problem: Problem,
  own: object,
  whose: "game" | "alphabet",
): (setup: object) => string | false {
  const textOf = (setup: object): string => toJson(onlineSetupOf(problem, setup));
  return (setup) => textOf(setup) !== textOf(own) && `the setup of its ${whose}, ${textOf(own)}`;
}
