import * as z from "zod";
import { sumOf } from "../base/numbers/rounding.js";
import { nonNegative, positive } from "./fields.js";

export type Distribution =
  | { kind: "uniform"; low: number; high: number }
  | { kind: "exponential"; mean: number }
  | { kind: "discrete"; values: number[]; probabilities: number[] };

/** The schema of a distribution that has these further fields. */
export function distributionWith<Shape extends z.ZodRawShape>(
  shape: Shape,
): z.ZodType<Distribution & z.output<z.ZodObject<Shape>>> {
  const more: Record<never, never> = shape;
  const schema: z.ZodType<Distribution> = z.discriminatedUnion("kind", [
    z
      .strictObject({
        kind: z.literal("uniform"),
        low: nonNegative.default(0),
        high: positive.default(1),
        ...more,
      })
      .refine(({ low, high }) => low < high, "low must be below high"),
    z.strictObject({ kind: z.literal("exponential"), mean: positive.default(1), ...more }),
    z
      .strictObject({
        kind: z.literal("discrete"),
        values: z.array(nonNegative).min(1),
        probabilities: z.array(nonNegative),
        ...more,
      })
      .refine(
        ({ values, probabilities }) =>
          values.length === probabilities.length &&
          Math.abs(sumOf(probabilities, (each) => each) - 1) <= 1e-6,
        "each value needs a probability, and they must add up to 1",
      ),
  ]);
  return schema as z.ZodType<Distribution & z.output<z.ZodObject<Shape>>>;
}

/** A number stands for a certain value. */
export function meanOf(time: Distribution | number): number {
  if (typeof time === "number") return time;
  if (time.kind === "discrete")
    return (
      sumOf(time.values.keys(), (at) => time.values[at] * time.probabilities[at]) /
      sumOf(time.probabilities, (each) => each)
    );
  return time.kind === "uniform" ? (time.low + time.high) / 2 : time.mean;
}

/** The variance over the squared mean. */
export function variationOf(time: Distribution | number): number {
  const mean = meanOf(time);
  if (typeof time === "number" || mean === 0) return 0;
  if (time.kind === "discrete")
    return (
      sumOf(time.values.keys(), (at) => (time.values[at] / mean - 1) ** 2 * time.probabilities[at]) /
      sumOf(time.probabilities, (each) => each)
    );
  return time.kind === "uniform" ? ((time.high - time.low) / mean) ** 2 / 12 : 1;
}
