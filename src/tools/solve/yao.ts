// Yao's principle: no randomized policy beats what the best deterministic one gets on a distribution.

import { Fraction } from "fraction.js";
import {
  exactly,
  fractionOver,
  plainFraction,
  sumOfFractions,
  toNumber,
} from "../../base/numbers/fraction.js";
import { InputError } from "../../simulator/errors.js";
import { saysNothing } from "../../simulator/offline.js";
import type { Problem } from "../../simulator/problem.js";
import { ViewedGame } from "../engine/games/viewed-game.js";
import { worthOf } from "./leaves.js";
import type { GameNode } from "./unfold.js";

/** An input of a distribution, and the value of an offline solution for it. */
export interface Drawn {
  readonly probability: Fraction;
  readonly offline: number;
}

export function expectFinite({ id }: Problem, value: number): number {
  if (value >= 0 && value < Infinity) return value;
  throw new InputError(
    `a randomized game needs values that are finite and not negative, and ${id} has the value ${value}`,
  );
}

/**
 * Refuses a game that would prove too much: one that hides from the policy what a real one can find out, or in which an input is
 * legal only after some decisions, and so cannot be fixed in advance.
 */
export function expectOblivious({ id }: Problem, rules: object, nodes: readonly GameNode[]): void {
  if (rules instanceof ViewedGame && rules.isPartial)
    throw new InputError(
      `the views of ${id} tell more than their fields do, so a randomized game needs the problem to have games.observation`,
    );
  const inputs: number[] = [];
  for (const { end, branches } of nodes) {
    if (
      branches.some(({ options }) => options.some(({ index }) => inputs[index] !== inputs[options[0].index]))
    )
      throw new InputError(
        `which requests are legal in ${id} depends on the policy's decisions, so no input can be fixed in advance`,
      );
    inputs.push(branches.reduce((sum, { options }) => sum + inputs[options[0].index], end ? 1 : 0));
  }
}

/**
 * The ratio of the best deterministic response to a distribution, whose inputs go by their indexes. The sums are exact. There is a
 * `fraction` only if every value was plainly one.
 */
export function bestResponseTo(
  problem: Problem,
  setup: object,
  nodes: readonly GameNode[],
  drawn: ReadonlyMap<number, Drawn>,
): { value: number; fraction?: string } {
  const isCost = problem.objective === "min";
  let arePlain = true;
  const share = (input: Drawn | undefined, value: number): Fraction => {
    if (!input) return new Fraction(0);
    const plain = plainFraction(expectFinite(problem, value));
    arePlain &&= plain !== undefined;
    return input.probability.mul(plain ?? exactly(value));
  };
  const best: Fraction[] = [];
  for (const { end, branches } of nodes) {
    const onward = branches.map(({ options }) =>
      options
        .map(({ index }) => best[index])
        .reduce((one, other) => (other.lt(one) === isCost ? other : one)),
    );
    best.push(sumOfFractions(end ? [...onward, share(drawn.get(end.input), end.value)] : onward));
  }
  const online = best[best.length - 1];
  const offline = sumOfFractions(
    [...drawn.values()].map((input) => share(input, problem.game?.isAbsolute ? 1 : input.offline)),
  );
  if (saysNothing(problem, setup, toNumber(online), toNumber(offline))) return { value: 0, fraction: "0" };
  const ratio = isCost ? fractionOver(online, offline) : fractionOver(offline, online);
  return {
    value: ratio ? toNumber(ratio) : worthOf(problem, setup, toNumber(online), toNumber(offline)),
    fraction: ratio && arePlain ? ratio.toFraction() : undefined,
  };
}
