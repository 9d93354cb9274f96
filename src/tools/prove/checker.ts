// The checker of an upper bound. It takes nothing on trust but the problem's rules, and computes in exact numbers.
import { Fraction } from "fraction.js";
import { InputError } from "../../simulator/errors.js";
import { fractionOf, type WeightedAutomaton } from "../engine/weighted-automaton.js";
import type { Board } from "./board.js";
import type { Potentials } from "./certificate.js";
import { quotientOf } from "./merge.js";
import { type BothSides, endingOf } from "./product.js";
import type { Tabulated } from "./tabulate.js";
import { scaleOf, valuesIn } from "./whole-numbers.js";

export function demand(holds: unknown, reason: string | (() => string)): asserts holds {
  if (!holds) throw new InputError(typeof reason === "string" ? reason : reason());
}

/** Plays the table against the rules, from every pair of states that an input reaches. Each decision must be legal, and have its value. */
export function checkTable(board: Board, table: WeightedAutomaton): void {
  const decisions = table.arcs.map((list) => list.map(({ decision }) => JSON.parse(decision as string)));
  const { length } = table.rows;
  // The set grows while it is read.
  const pairs = new Set([0]);
  for (const pair of pairs) {
    const [row, state] = [pair % length, Math.floor(pair / length)];
    for (const [letter, list] of table.rows[row].entries())
      for (const [at, { value, to }] of table.arcs[list].entries()) {
        const real = board.after(board.spot(state, letter), decisions[list][at]);
        demand(
          real.value === value,
          () => `in its state ${row}, ${real.decision} is worth ${real.value}, not ${value}`,
        );
        pairs.add(real.next * length + to);
      }
  }
}

/** The automaton on a certificate's classes of states. Every state that the rules reach must be in one, and the start in the first. */
export function checkClasses(
  real: Tabulated<unknown>,
  classes: readonly (readonly string[])[],
): WeightedAutomaton {
  const classOf = new Map(classes.flatMap((keys, number) => keys.map((key) => [key, number] as const)));
  const missing = real.keys.find((key) => !classOf.has(key));
  demand(missing === undefined, `the rules reach the state ${missing}, which it leaves out`);
  demand(
    classes.flat().length === real.keys.length,
    "it lists a state twice, or one that the rules do not reach",
  );
  demand(classOf.get(real.keys[0]) === 0, "its first class must hold the start");
  return quotientOf(
    real,
    real.keys.map((key) => classOf.get(key) as number),
  );
}

/**
 * Checks Φ(u) ≥ ALG − c·OPT + Φ(v) on every step from u to v, and Φ(u) ≥ ALG − c·OPT for ending the input in u. Summed along an input
 * and its optimum, they give ALG ≤ c·OPT + Φ(start), and Φ(start) is returned. For a profit, ALG and OPT change places.
 */
export function checkPotentials(
  sides: BothSides,
  ratio: Fraction,
  { denominator, rows }: Potentials,
): Fraction {
  const { online, offline, isCost, opening } = sides;
  const fits =
    rows.length === online.rows.length && rows.every(({ length }) => length === offline.rows.length);
  demand(fits, `its potentials must be a table of ${online.rows.length} by ${offline.rows.length}`);
  demand(rows[0][0] !== null, "the start has no potential");

  // All is multiplied by one number, which makes it whole.
  const scale = BigInt(denominator) * ratio.d * scaleOf([opening, ...valuesIn(online), ...valuesIn(offline)]);
  const weigh = (value: Fraction, isAbove: boolean): bigint => {
    const { s: sign, n: size } = value.mul(scale).mul(isAbove ? 1 : ratio.neg());
    return sign * size;
  };
  const [ownArcs, otherArcs] = [online, offline].map(({ arcs }, side) =>
    arcs.map((list) =>
      list.map(({ value, to }) => ({ weight: weigh(fractionOf(value), isCost === (side === 0)), to })),
    ),
  );
  const unit = scale / BigInt(denominator);
  const potentials = rows.map((row) => row.map((entry) => (entry === null ? null : BigInt(entry) * unit)));

  for (const [own, row] of potentials.entries()) {
    const ending = weigh(endingOf(sides, own), isCost) + weigh(opening, !isCost);
    for (const [other, before] of row.entries()) {
      if (before === null) continue;
      const where = `the states ${own} and ${other}`;
      demand(before >= ending, `the potential of ${where} is too low for the input to end there`);
      for (const [letter, list] of online.rows[own].entries()) {
        const [played] = ownArcs[list];
        for (const step of otherArcs[offline.rows[other][letter]]) {
          const after = potentials[played.to][step.to];
          if (after !== null && before >= played.weight + step.weight + after) continue;
          const fault = after === null ? "leads to states that have no potential" : "breaks the inequality";
          throw new InputError(`for the ratio ${ratio.toFraction()}, letter ${letter} in ${where} ${fault}`);
        }
      }
    }
  }
  return new Fraction(BigInt(rows[0][0]), BigInt(denominator));
}
