import type { Fraction } from "fraction.js";
import { parseFraction } from "../../../base/numbers/fraction.js";
import { firstIndex } from "../../../base/structures/lists.js";
import { InputError } from "../../../simulator/errors.js";

/** The items of size above `lower` and up to `upper`. The other names are Heydrich and van Stee's. */
export interface ItemType {
  readonly lower: Fraction;
  readonly upper: Fraction;
  /** The share that is coloured red, to fill the space that blue items of other types leave. */
  readonly red: Fraction;
  readonly bluefit: number;
  readonly redfit: number;
  /** The least red space that holds `redfit` items, and the largest that `bluefit` items leave. */
  readonly needs: number;
  readonly leaves: number;
}

/** The multipliers that a certificate gives for one case. */
export interface Multipliers {
  readonly y1?: Fraction;
  readonly y2?: Fraction;
  readonly y3?: Fraction;
}

/** The parameters of a Super Harmonic or an Extreme Harmonic algorithm. */
export interface HarmonicTable {
  readonly framework: "super" | "extreme";
  /** The ratio that the table claims. */
  readonly goal: Fraction;
  /** Ascending, from 0. */
  readonly redspaces: readonly Fraction[];
  /** From the largest sizes down. What is smaller than the last type is sand. */
  readonly types: readonly ItemType[];
  /** By the index of a red space. */
  readonly multipliers: readonly Multipliers[];
}

export interface Row {
  readonly lower: Fraction;
  readonly red: Fraction;
  readonly redfit: number;
}

/** An exact fraction from "a/b" or a decimal. */
export function exact(value: number | string): Fraction {
  const fraction = parseFraction(value);
  if (!fraction) throw new InputError(`${JSON.stringify(value)} is no fraction`);
  return fraction;
}

export const [ZERO, THIRD, HALF, ONE] = [0, "1/3", "1/2", 1].map(exact);

export const isMedium = ({ lower, upper }: ItemType): boolean => lower.gte(THIRD) && upper.lte(HALF);

/** How many items of a size fit into a space. */
export const fitting = (space: Fraction, size: Fraction): number => space.div(size).floor().valueOf();

/** Extreme Harmonic has two types above 1/2 by rule: those that leave a third for red items, and the rest. */
export const LARGE_ROWS: readonly Row[] = [exact("2/3"), HALF].map((lower) => ({
  lower,
  red: ZERO,
  redfit: 0,
}));

/** The types that follow from their lower bounds, red shares and red counts. */
export function typesOf(rows: readonly Row[], redspaces: readonly Fraction[]): ItemType[] {
  return rows.map(({ lower, red, redfit: given }, index) => {
    const upper = rows[index - 1]?.lower ?? ONE;
    const [bluefit, redfit] = [fitting(ONE, upper), red.equals(0) ? 0 : given];
    const [taken, left] = [upper.mul(redfit), ONE.sub(upper.mul(bluefit))];
    const needs = firstIndex(redspaces.length, (space) => redspaces[space].gte(taken));
    const leaves = firstIndex(redspaces.length, (space) => redspaces[space].gt(left)) - 1;
    return { lower, upper, red, bluefit, redfit, needs, leaves };
  });
}
