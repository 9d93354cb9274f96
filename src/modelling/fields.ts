import * as z from "zod";
import { MAX_MAGNITUDE } from "../simulator/limits.js";

// Schemas for the kinds of field that many models have.

export const nonNegative = z.number().min(0).max(MAX_MAGNITUDE);
export const positive = z.number().positive().max(MAX_MAGNITUDE);
export const coordinate = z.number().min(-MAX_MAGNITUDE).max(MAX_MAGNITUDE);

/** The size of a generated workload. */
export const howMany = (fallback: number): z.ZodDefault<z.ZodInt> =>
  z.int().min(1).max(5_000_000).default(fallback);

/** Whether `value` is one of 0, 1, ..., `length` − 1. */
export function isIndex(value: unknown, length: number): value is number {
  return Number.isInteger(value) && (value as number) >= 0 && (value as number) < length;
}

/** JSON has no infinity, so files hold it as text. */
export const extended = z.union(
  [z.number(), z.literal("Infinity").transform(() => Infinity)],
  'must be a number, or "Infinity"',
);

export const aFunction = z.custom((value) => typeof value === "function", "must be a function");
