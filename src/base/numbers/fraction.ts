// Exact fractions, and the way to them from doubles.
import { gcd, parseRational, type Rational } from "./rational.js";

/** A double that is this near to a fraction with at most this denominator is taken for it. By chance, one in a million is. */
const [NEAR, SIMPLE] = [4e-15, 10_000];

/** The same nearness for what a linear program gives, and the same limit where many pairs of its numbers are tried. */
const [NOISY, VERY_SIMPLE] = [1e-12, 300];

export function reduced([top, bottom]: Rational): Rational {
  const common = gcd(top < 0n ? -top : top, bottom);
  return [top / common, bottom / common];
}

export const plus = ([a, b]: Rational, [c, d]: Rational): Rational =>
  reduced(b === d ? [a + c, b] : [a * d + c * b, b * d]);

export const times = ([a, b]: Rational, [c, d]: Rational): Rational => reduced([a * c, b * d]);

export const isLess = ([a, b]: Rational, [c, d]: Rational): boolean => a * d < c * b;

export const sumOfFractions = (all: readonly Rational[]): Rational => all.reduce(plus, [0n, 1n]);

/** As "5/3", or as "2". */
export function spellFraction(fraction: Rational): string {
  const [top, bottom] = reduced(fraction);
  return bottom === 1n ? `${top}` : `${top}/${bottom}`;
}

export function toNumber([top, bottom]: Rational): number {
  const excess = BigInt(Math.max(0, Math.max(top.toString(2).length, bottom.toString(2).length) - 1000));
  return Number(top >> excess) / Number(bottom >> excess);
}

/** The first convergent of a number's continued fraction that is within `gap` of it, unless its denominator exceeds `most`. */
export function convergentOf(value: number, gap: number, most: number): Rational | undefined {
  let [top, bottom, lastTop, lastBottom] = [1, 0, 0, 1];
  for (let rest = value; Number.isFinite(rest); rest = 1 / (rest - Math.floor(rest))) {
    const whole = Math.floor(rest);
    [top, bottom, lastTop, lastBottom] = [whole * top + lastTop, whole * bottom + lastBottom, top, bottom];
    if (bottom > most || !Number.isSafeInteger(top)) break;
    if (Math.abs(value - top / bottom) <= gap) return [BigInt(top), BigInt(bottom)];
  }
  return undefined;
}

/** The fraction that a computed value stands for, if it is a simple one or a short decimal. */
export function plainFraction(value: number): Rational | undefined {
  const [short, gap] = [Number(value.toPrecision(9)), NEAR * Math.abs(value)];
  if (Number.isSafeInteger(value)) return [BigInt(value), 1n];
  if (Math.abs(short - value) <= gap) return parseRational(short);
  return convergentOf(value, gap, SIMPLE / Math.sqrt(Math.max(1, Math.abs(value))));
}

/** 0/0 is 1, as for a ratio. There is no fraction for x/0. */
export function fractionOver([a, b]: Rational, [c, d]: Rational): Rational | undefined {
  if (c <= 0n) return a === 0n && c === 0n ? [1n, 1n] : undefined;
  return reduced([a * d, b * c]);
}

/** The weights as multiples of the first, over a common denominator that grows by what each still lacks. */
function overOneDenominator(weights: readonly number[]): Rational[] | undefined {
  let scale = 1;
  for (const weight of weights) {
    const lacking = convergentOf((scale * weight) / weights[0], NOISY * scale, SIMPLE / Math.sqrt(scale));
    if (!lacking || lacking[0] === 0n) return undefined;
    scale *= Number(lacking[1]);
  }
  return weights.map((weight) => [BigInt(Math.round((scale * weight) / weights[0])), 1n]);
}

/** Each weight as a very simple multiple of some other, as in a geometric series. */
function asSeries(weights: readonly number[]): Rational[] | undefined {
  const series = new Map<number, Rational>([[0, [1n, 1n]]]);
  // The map grows while it is read.
  for (const [known, multiple] of weights.length <= VERY_SIMPLE ? series : [])
    for (const [place, weight] of weights.entries()) {
      const share = weight / weights[known];
      const factor = series.has(place)
        ? undefined
        : convergentOf(share, NOISY * share, VERY_SIMPLE / Math.max(1, share));
      if (factor) series.set(place, times(multiple, factor));
    }
  return series.size === weights.length
    ? weights.map((_, place) => series.get(place) as Rational)
    : undefined;
}

/** Positive fractions that add up to exactly 1, in the proportions of these weights. `isSimple` is false if they had to be rounded. */
export function sharesOf(weights: readonly number[]): { shares: Rational[]; isSimple: boolean } {
  const order = [...weights.keys()].sort((a, b) => weights[b] - weights[a]);
  const falling = order.map((place) => weights[place]);
  const simple = overOneDenominator(falling) ?? asSeries(falling);
  // Each keeps its own digits: an input with a tiny probability counts as much as any, if its values are huge.
  const parts = simple ?? falling.map((weight) => parseRational(Number(weight.toPrecision(14))) as Rational);
  const [top, bottom] = sumOfFractions(parts);
  const shares: Rational[] = [];
  for (const [rank, place] of order.entries()) shares[place] = times(parts[rank], [bottom, top]);
  return { shares, isSimple: simple !== undefined };
}
