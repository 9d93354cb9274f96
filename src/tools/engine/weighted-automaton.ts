// The form in which `prove` holds each side: numbered states, of which 0 is the start, and arcs for each letter.
import type { Fraction } from "fraction.js";
import { exactly, sumOfFractions } from "../../base/numbers/fraction.js";

export interface Arc {
  /** What the step adds to this side's value, as a fraction. */
  readonly value: string;
  readonly to: number;
  /** The policy's decision, as JSON. */
  readonly decision?: string;
  /** Where a policy draws among several arcs: the probability, as a fraction. */
  readonly chance?: string;
}

export interface WeightedAutomaton {
  /** For each state and letter, an index in `arcs`. Many share a list. */
  readonly rows: readonly (readonly number[])[];
  readonly arcs: readonly (readonly Arc[])[];
}

export const arcsOf = ({ rows, arcs }: WeightedAutomaton, state: number, letter: number): readonly Arc[] =>
  arcs[rows[state][letter]];

export const isRandomized = ({ arcs }: WeightedAutomaton): boolean =>
  arcs.some(([{ chance }]) => chance !== undefined);

const parsed = new Map<string, Fraction>();

/** An automaton has many arcs and few values, so each is read once. */
export function fractionOf(text: string): Fraction {
  if (parsed.size > 100_000) parsed.clear();
  if (!parsed.has(text)) parsed.set(text, exactly(text));
  return parsed.get(text) as Fraction;
}

/** Gives things the numbers from 0 on, in the order in which their keys are first seen. */
export class Numbering<Item> {
  readonly items: Item[] = [];
  private readonly numbers = new Map<string, number>();

  of(key: string, item: Item): number {
    const known = this.numbers.get(key);
    if (known !== undefined) return known;
    this.numbers.set(key, this.items.length);
    return this.items.push(item) - 1;
  }

  get keys(): string[] {
    return [...this.numbers.keys()];
  }
}

export function keyOfArcs(arcs: readonly Arc[]): string {
  let key = "";
  for (const { value, to, chance = "", decision = "" } of arcs)
    key += `${to} ${value} ${chance} ${decision}\n`;
  return key;
}

/** The state of a deterministic automaton after a word, and the value that it gets on the way. */
export function runOn(
  automaton: WeightedAutomaton,
  from: number,
  word: readonly number[],
): { state: number; value: Fraction } {
  let state = from;
  const values = word.map((letter) => {
    const [{ value, to }] = arcsOf(automaton, state, letter);
    state = to;
    return fractionOf(value);
  });
  return { state, value: sumOfFractions(values) };
}
