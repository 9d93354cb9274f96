// Automata with their values as whole numbers in typed arrays, for the solvers.
import { Fraction } from "fraction.js";
import { toNumber } from "../../base/numbers/fraction.js";
import { fractionOf, type WeightedAutomaton } from "../engine/weighted-automaton.js";
import { expectExact, type Ratio } from "./cycle-ratio.js";

/** The arcs of a state and a letter are those of the list `lists[state * letters + letter]`, which begin at its `first`. */
export interface PackedAutomaton {
  readonly states: number;
  readonly letters: number;
  readonly lists: Int32Array;
  readonly first: Int32Array;
  readonly to: Int32Array;
  readonly value: Float64Array;
}

/** The least factor that makes all of these whole. */
export function scaleOf(fractions: Iterable<Fraction>): bigint {
  let scale = 1n;
  for (const fraction of fractions) scale *= fraction.mul(scale).d;
  return scale;
}

export const valuesIn = ({ arcs }: WeightedAutomaton): Fraction[] =>
  [...new Set(arcs.flatMap((list) => list.map(({ value }) => value)))].map(fractionOf);

export function wholeNumber(fraction: Fraction, scale: bigint): number {
  const whole = Number((fraction.s * fraction.n * scale) / fraction.d);
  expectExact(whole, Number(scale));
  return whole;
}

export function packed({ rows, arcs }: WeightedAutomaton, scale: bigint): PackedAutomaton {
  const letters = rows[0].length;
  const [lists, first, all] = [
    new Int32Array(rows.length * letters),
    new Int32Array(arcs.length + 1),
    arcs.flat(),
  ];
  for (const [state, row] of rows.entries()) lists.set(row, state * letters);
  for (const [list, { length }] of arcs.entries()) first[list + 1] = first[list] + length;
  return {
    states: rows.length,
    letters,
    lists,
    first,
    to: Int32Array.from(all, ({ to }) => to),
    value: Float64Array.from(all, ({ value }) => wholeNumber(fractionOf(value), scale)),
  };
}

export const INFINITE = "inf";

export const numberOfRatio = (ratio: string): number =>
  ratio === INFINITE ? Infinity : toNumber(fractionOf(ratio));

/** A quotient of whole numbers, in lowest terms. */
export const fractionText = (top: number, bottom: number | bigint): string =>
  new Fraction(BigInt(top), BigInt(bottom)).toFraction();

export const ratioText = ([p, q]: Ratio): string => (q === 0 ? INFINITE : fractionText(p, q));
