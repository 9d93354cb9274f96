// Exact fractions, and the way to them from doubles.
import { Fraction } from "fraction.js";

/** A double that is this near to a fraction with at most this denominator is taken for it. By chance, one in a million is. */
const [NEAR, SIMPLE] = [4e-15, 10_000];

/** The same nearness for what a linear program gives, and the same limit where many pairs of its numbers are tried. */
const [NOISY, VERY_SIMPLE] = [1e-12, 300];

// The digits and the exponent are limited so that no text can ask for a number of astronomical length.
const DECIMAL = /^([+-]?)(?=\.?\d)(\d{0,400})(?:\.(\d{0,400}))?(?:e([+-]?\d{1,3}))?$/i;

function parseDecimal(text: string): Fraction | undefined {
  const match = DECIMAL.exec(text.trim());
  if (!match) return undefined;
  const [, sign, whole, decimals = "", exponent = "0"] = match;
  const [digits, power] = [BigInt(`${sign}${whole}${decimals}`), BigInt(Number(exponent) - decimals.length)];
  return power >= 0 ? new Fraction(digits * 10n ** power) : new Fraction(digits, 10n ** -power);
}

/** The exact value of a decimal or of "a/b". A number counts as the shortest decimal that denotes it. */
export function parseFraction(value: number | string): Fraction | undefined {
  const parts = String(value).split("/").map(parseDecimal);
  if (parts.length === 1) return parts[0];
  const [top, bottom] = parts;
  return parts.length === 2 && top && bottom?.gt(0) ? top.div(bottom) : undefined;
}

/** The same for what is known to be one. */
export const exactly = (value: number | string): Fraction => parseFraction(value) as Fraction;

export const sumOfFractions = (all: readonly Fraction[]): Fraction =>
  all.reduce((sum, each) => sum.add(each), new Fraction(0));

/** Unlike `valueOf`, this also works where the numerator and the denominator are beyond the doubles. */
export function toNumber({ s: sign, n: top, d: bottom }: Fraction): number {
  const excess = BigInt(Math.max(0, Math.max(top.toString(2).length, bottom.toString(2).length) - 1000));
  return Number(sign * (top >> excess)) / Number(bottom >> excess);
}

/** The first convergent of a number's continued fraction that is within `gap` of it, unless its denominator exceeds `most`. */
export function convergentOf(value: number, gap: number, most: number): Fraction | undefined {
  let [top, bottom, lastTop, lastBottom] = [1, 0, 0, 1];
  for (let rest = value; Number.isFinite(rest); rest = 1 / (rest - Math.floor(rest))) {
    const whole = Math.floor(rest);
    [top, bottom, lastTop, lastBottom] = [whole * top + lastTop, whole * bottom + lastBottom, top, bottom];
    if (bottom > most || !Number.isSafeInteger(top)) break;
    if (Math.abs(value - top / bottom) <= gap) return new Fraction(BigInt(top), BigInt(bottom));
  }
  return undefined;
}

/** The fraction that a computed value stands for, if it is a simple one or a short decimal. */
export function plainFraction(value: number): Fraction | undefined {
  const [short, gap] = [Number(value.toPrecision(9)), NEAR * Math.abs(value)];
  if (Number.isSafeInteger(value)) return new Fraction(BigInt(value));
  if (Math.abs(short - value) <= gap) return parseFraction(short);
  return convergentOf(value, gap, SIMPLE / Math.sqrt(Math.max(1, Math.abs(value))));
}

/** 0/0 is 1, as for a ratio. There is no fraction for x/0. */
export function fractionOver(top: Fraction, bottom: Fraction): Fraction | undefined {
  if (bottom.gt(0)) return top.div(bottom);
  return top.equals(0) && bottom.equals(0) ? new Fraction(1) : undefined;
}

/** The weights as multiples of the first, over a common denominator that grows by what each still lacks. */
function overOneDenominator(weights: readonly number[]): Fraction[] | undefined {
  let scale = 1;
  for (const weight of weights) {
    const lacking = convergentOf((scale * weight) / weights[0], NOISY * scale, SIMPLE / Math.sqrt(scale));
    if (!lacking || lacking.n === 0n) return undefined;
    scale *= Number(lacking.d);
  }
  return weights.map((weight) => new Fraction(BigInt(Math.round((scale * weight) / weights[0]))));
}

/** Each weight as a very simple multiple of some other, as in a geometric series. */
function asSeries(weights: readonly number[]): Fraction[] | undefined {
  const series = new Map<number, Fraction>([[0, new Fraction(1)]]);
  // The map grows while it is read.
  for (const [known, multiple] of weights.length <= VERY_SIMPLE ? series : [])
    for (const [index, weight] of weights.entries()) {
      const share = weight / weights[known];
      const factor = series.has(index)
        ? undefined
        : convergentOf(share, NOISY * share, VERY_SIMPLE / Math.max(1, share));
      if (factor) series.set(index, multiple.mul(factor));
    }
  return series.size === weights.length
    ? weights.map((_, index) => series.get(index) as Fraction)
    : undefined;
}

/** Positive fractions that add up to exactly 1, in the proportions of these weights. `isSimple` is false if they had to be rounded. */
export function sharesOf(weights: readonly number[]): { shares: Fraction[]; isSimple: boolean } {
  const order = [...weights.keys()].sort((a, b) => weights[b] - weights[a]);
  const falling = order.map((index) => weights[index]);
  const simple = overOneDenominator(falling) ?? asSeries(falling);
  // Each keeps its own digits: an input with a tiny probability counts as much as any, if its values are huge.
  const parts = simple ?? falling.map((weight) => exactly(Number(weight.toPrecision(14))));
  const total = sumOfFractions(parts);
  const shares: Fraction[] = [];
  for (const [rank, index] of order.entries()) shares[index] = parts[rank].div(total);
  return { shares, isSimple: simple !== undefined };
}
