// The checker of a lower bound for all deterministic policies.
import { Fraction } from "fraction.js";
import { arcsOf, fractionOf } from "../engine/weighted-automaton.js";
import type { LowerHalf } from "./certificate.js";
import { demand } from "./checker.js";
import type { GameSides } from "./game.js";
import { INFINITE } from "./whole-numbers.js";

type StoredWorkFunction = LowerHalf["workFunctions"][number];

/** What the offline side must be charged for a letter, so that it can afford each entry of the next work function. */
function chargeFor(
  { offline, isCost }: GameSides,
  before: StoredWorkFunction,
  letter: number,
  after: StoredWorkFunction,
): Fraction {
  const sign = isCost ? 1 : -1;
  const least = new Map<number, Fraction>();
  for (const [state, behind] of before.entries())
    for (const { value, to } of behind === null ? [] : arcsOf(offline, state, letter)) {
      const loss = fractionOf(value)
        .mul(sign)
        .add(fractionOf(behind as string));
      if (!least.get(to)?.lte(loss)) least.set(to, loss);
    }
  const gaps = after.flatMap((behind, state) =>
    behind === null ? [] : [least.get(state)?.sub(fractionOf(behind))],
  );
  demand(
    gaps.length > 0 && gaps.every((gap) => gap !== undefined),
    "a work function has a state that cannot be reached",
  );
  return gaps.reduce((a, b) => (a.gt(b) ? a : b)).mul(sign);
}

/**
 * Checks two inequalities for every reply from a position u to v, which must be listed too. Summed along a play,
 * potential(u) ≥ OPT − ALG/c + potential(v) keeps OPT within a constant of ALG/c, and rank(u) ≥ 1 − pace·ALG + rank(v) makes ALG grow
 * without end. For a profit, ALG and OPT change places. A strategy for the strict ratio may also end the input, and start again.
 */
export function checkStrategy(
  sides: GameSides,
  ratio: string,
  half: LowerHalf | undefined,
  mayEnd: boolean,
): void {
  demand(half, `it has no strategy that forces ${ratio}`);
  const { online, offline, isCost } = sides;
  const { workFunctions, positions, pace } = half;
  const listed = new Map(positions.map((position) => [`${position.state} ${position.work}`, position]));
  const [atStart, ...others] = workFunctions[0];
  demand(
    listed.has("0 0") && atStart === "0" && others.every((entry) => entry === null),
    "its strategy leaves out the start",
  );
  demand(
    workFunctions.every(({ length }) => length === offline.rows.length),
    "a work function must have an entry for each state",
  );
  const inverse = ratio === INFINITE ? new Fraction(0) : fractionOf(ratio).inverse();
  const letters = online.rows[0].length - (mayEnd ? 0 : 1);

  for (const [at, { state, work, letter, next, potential, rank }] of positions.entries()) {
    const exists =
      state < online.rows.length && letter < letters && workFunctions[work] && workFunctions[next];
    demand(exists && arcsOf(online, state, letter).length > 0, `its position ${at} is none of the game`);
    const charge = chargeFor(sides, workFunctions[work], letter, workFunctions[next]);
    for (const { decision, value, to } of arcsOf(online, state, letter)) {
      const [after, where] = [listed.get(`${to} ${next}`), `the reply ${decision} in its position ${at}`];
      demand(after, `its strategy has no answer to ${where}`);
      const [top, bottom] = isCost ? [fractionOf(value), charge] : [charge, fractionOf(value)];
      const falls = (from: string, to: string, by: Fraction): boolean =>
        fractionOf(from).gte(by.add(fractionOf(to)));
      demand(
        falls(potential, after.potential, bottom.sub(top.mul(inverse))),
        `${where} escapes the ratio ${ratio}`,
      );
      demand(
        falls(rank, after.rank, top.mul(fractionOf(pace)).neg().add(1)),
        `after ${where}, the input may cost nothing`,
      );
    }
  }
}
