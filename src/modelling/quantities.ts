import type { Random } from "../simulator/random.js";

/** The range in which a search may move one numeric field, or each entry of a list field. */
export interface Quantity {
  readonly min: number;
  readonly max: number;
  readonly whole?: boolean;
  /** Fields of one unit can be rescaled together without changing any ratio, and borrow each other's values. */
  readonly unit?: string;
  /** Whether all values of this field can be shifted to start at 0, with the other fields so marked. */
  readonly shifts?: boolean;
}

/** Whether it is ratios of its values that matter, rather than differences. */
export const isScale = ({ min, whole }: Quantity): boolean => min > 0 && !whole;

/** A field, and the others of its unit. */
export const kinOf = (fields: Readonly<Record<string, Quantity>>, name: string): string[] =>
  Object.keys(fields).filter((other) => other === name || (fields[name].unit ?? null) === fields[other].unit);

export function clamp(value: number, { min, max, whole }: Quantity): number {
  return Math.min(Math.max(whole ? Math.round(value) : value, min), max) + 0;
}

export function drawValue(quantity: Quantity, random: Random): number {
  const { min, max, whole } = quantity;
  if (whole) return random.int(min, max);
  // A positive quantity is as likely to be small as large, but seldom at the extremes of its range.
  return clamp(min > 0 ? max / Math.min(max / min, 100) ** random() : random.between(min, max), quantity);
}

/** The size of a large change to a value that need not be whole. */
export const sizeOfStep = ({ min, max }: Quantity, value: number): number =>
  min > 0 ? value : (max - min) / 4;

/** A range that also holds a value, with room beyond it. */
export function widened(quantity: Quantity, value: number): Quantity {
  const { min, max, whole } = quantity;
  if (value > max) return { ...quantity, max: value + Math.abs(value) };
  if (value >= min) return quantity;
  return { ...quantity, min: value > 0 && !whole ? value / 2 : value < 0 ? 2 * value : value };
}

/** A step of any magnitude, as thresholds have to be found and then approached. */
export function drawStep(quantity: Quantity, value: number, random: Random): number {
  const { min, max, whole } = quantity;
  const sign = random.chance(0.5) ? 1 : -1;
  if (whole) return sign * Math.ceil(Math.max(1, (max - min) / 4) ** (random() ** 2) - 0.5);
  return sign * sizeOfStep(quantity, value) * Math.exp(-5 * Math.LN10 * random() ** 2);
}

/** The neighbours of a number that have fewer digits, the shortest first. */
export function rounder(value: number): number[] {
  const digits = (number: number): number =>
    Math.abs(number)
      .toExponential()
      .replace(/e.*|\./g, "").length;
  const neighbours = new Set(value === 0 ? [] : [0]);
  for (let kept = 1; kept < Math.min(digits(value), 10); kept++) {
    const step = 10 ** (Math.floor(Math.log10(Math.abs(value))) + 1 - kept);
    const nearest = Math.round(value / step);
    for (const steps of [nearest, nearest - 1, nearest + 1])
      neighbours.add(Number((steps * step).toPrecision(kept + 1)));
  }
  return [...neighbours];
}
