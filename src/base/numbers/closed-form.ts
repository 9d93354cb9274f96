// Guesses the closed form of a measured number. Some polynomial fits any digits, so a guess must fit better than chance.
import { greatestDivisor } from "./granule.js";
import { rootNear } from "./roots.js";
import { ROUNDING } from "./rounding.js";

export interface Guess {
  /** It works as the value of a parameter. */
  readonly text: string;
  readonly value: number;
}

/** A form is offered if the chance that one as simple lies as near to an arbitrary number is below this. */
const CHANCE = 2e-5;

/** No measured number is right to a smaller share than this. */
const NOISE = 1e-13;

/** The largest coefficient of a polynomial that is still simple, for the degrees from 1. */
const HEIGHTS = [2000, 100, 20, 8];

/** Coefficients, the leading one first. */
type Polynomial = readonly number[];

const valueAt = (polynomial: Polynomial, x: number): number =>
  polynomial.reduce((sum, coefficient) => sum * x + coefficient, 0);

/** At a multiple root a polynomial is so flat that rounding makes it vanish at any number nearby. */
const isSteep = (polynomial: Polynomial, x: number): boolean =>
  Math.abs(valueAt(polynomial, x + 1e-6) - valueAt(polynomial, x - 1e-6)) > 1e-7;

/** About how many polynomials of a degree and a height have a root in a stretch of length 1 near x. */
function rivals(degree: number, height: number, x: number): number {
  return (2 * height + 1) ** (degree + 1) / (8 * Math.max(1, x) ** 2);
}

/** The polynomials of a degree whose constant term puts a root nearest to x. */
function* polynomialsFor(x: number, degree: number, upper: Polynomial = []): Generator<Polynomial> {
  const height = HEIGHTS[degree - 1];
  for (let next = upper.length === 0 ? 1 : -height; next <= height; next++) {
    if (upper.length + 1 < degree) yield* polynomialsFor(x, degree, [...upper, next]);
    else {
      const rest = (valueAt(upper, x) * x + next) * x;
      const constant = -Math.round(rest);
      if (Math.abs(constant) <= height && Math.abs(rest + constant) < 1e-3) yield [...upper, next, constant];
    }
  }
}

function spellSurd([a, b, c]: Polynomial, root: number): string {
  let [factor, radicand] = [1, b * b - 4 * a * c];
  for (let square = 2; square * square <= radicand; square++)
    while (radicand % square ** 2 === 0) [factor, radicand] = [factor * square, radicand / square ** 2];
  const common = greatestDivisor(greatestDivisor(b, factor), 2 * a);
  const [whole, times, below] = [-b / common, factor / common, (2 * a) / common];
  const surd = `${times === 1 ? "" : times}√${radicand}`;
  if (whole === 0) return below === 1 ? surd : `${surd}/${below}`;
  const sum = whole < 0 ? `${surd} − ${-whole}` : `${whole} ${root > whole / below ? "+" : "−"} ${surd}`;
  return below === 1 ? sum : `(${sum})/${below}`;
}

function spell(polynomial: Polynomial, root: number): string {
  const degree = polynomial.length - 1;
  if (degree === 1)
    return polynomial[0] === 1 ? String(-polynomial[1]) : `${-polynomial[1]}/${polynomial[0]}`;
  if (degree === 2) return spellSurd(polynomial, root);
  const terms = polynomial.flatMap((coefficient, index) => {
    const [power, size] = [degree - index, Math.abs(coefficient)];
    const term = `${size === 1 && power > 0 ? "" : size}${["", "x"][power] ?? `x^${power}`}`;
    return coefficient === 0 ? [] : index === 0 ? [term] : [coefficient > 0 ? "+" : "−", term];
  });
  return `root(${terms.join(" ")}, ${Number(root.toPrecision(6))})`;
}

/** A fraction, a quadratic surd or a root of a small polynomial that a positive number approaches from below, if its digits support one. */
export function closedForm(measured: number): Guess | undefined {
  if (!(measured > 0 && measured < Infinity)) return undefined;
  for (let degree = 1; degree <= HEIGHTS.length; degree++) {
    let [guess, least] = [undefined as Guess | undefined, CHANCE];
    for (const polynomial of polynomialsFor(measured, degree)) {
      const value =
        degree === 1 ? -polynomial[1] / polynomial[0] : rootNear((x) => valueAt(polynomial, x), measured);
      const gap = Math.max(Math.abs(value - measured), NOISE * measured);
      const chance = gap * Math.max(1, rivals(degree, Math.max(...polynomial.map(Math.abs)), measured));
      if (chance < least && value >= measured - ROUNDING && isSteep(polynomial, value))
        [guess, least] = [{ text: spell(polynomial, value), value }, chance];
    }
    if (guess) return guess;
  }
  return undefined;
}
