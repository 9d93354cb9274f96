import { justBelow, type Minimax } from "../games/minimax.js";
import { InternalError } from "../simulator/errors.js";
import type { GameSpec, GameTree } from "../simulator/game-rules.js";
import type { Optimum } from "../simulator/optimum.js";
import type { Model, Problem } from "../simulator/problem.js";
import { CERTIFICATE_FORMAT, type Certificate, type Instruction } from "./certificate.js";
import { fractionOf, type Leaves, worthOf } from "./leaves.js";

/** A game, and what a search has learned of it. */
export interface Searched<M extends Model, Position = unknown> {
  readonly problem: Problem<M>;
  readonly game: GameSpec<M>;
  readonly rules: GameTree<M, Position>;
  readonly minimax: Minimax<M, Position>;
  readonly leaves: Leaves<M>;
}

export interface Proof<M extends Model> {
  readonly certificate: Certificate<M>;
  /** The policy's value and the optimum at a leaf that proves no more than the whole. */
  readonly weakest: { readonly online: number; readonly optimum: Omit<Optimum, "solution"> };
  readonly fraction?: string;
}

/** The error for a search that its own results do not bear out. */
export const misled = ({ id }: Problem, key: string, what: string): InternalError =>
  new InternalError(`a key or a shortcut in the games of ${id} is wrong: in the position "${key}", ${what}`);

/**
 * The strategy that forces `value`, on the positions that a policy can reach against it. It stops as early as it can. Each leaf is
 * scored by the checker, whatever shortcuts the search took.
 */
export function proofOf<M extends Model>(
  { problem, game, rules, minimax, leaves }: Searched<M>,
  value: number,
): Proof<M> {
  const strategy = new Map<string, Instruction>();
  const payoff = leaves.payoffIn(rules);
  let weakest: (Proof<M>["weakest"] & { worth: number }) | undefined;

  function record(position: unknown): void {
    const key = rules.key(position);
    if (strategy.has(key)) return;
    const turn = (payoff(position) ?? -Infinity) > justBelow(value) ? undefined : minimax.turnAt(position);
    const replies = turn === undefined ? undefined : rules.replies(position, turn);
    if (replies) {
      strategy.set(key, { turn });
      replies.forEach(record);
      return;
    }
    const ending = rules.ending(position);
    if (!ending) throw misled(problem, key, "the adversary has no way on");
    const { solution, ...optimum } = leaves.optimum(ending);
    const [online, offline] = [leaves.online(ending), leaves.reached(optimum)];
    const worth = worthOf(problem, online, offline);
    if (!(worth > justBelow(value))) throw misled(problem, key, `stopping proves ${worth}, not ${value}`);
    strategy.set(key, { offline: solution, value: offline });
    if (!weakest || worth < weakest.worth) weakest = { online, optimum, worth };
  }

  record(rules.start);
  const { online, optimum, worth } = weakest as NonNullable<typeof weakest>;
  return {
    certificate: {
      kind: "certificate",
      format: CERTIFICATE_FORMAT,
      value: worth,
      game,
      strategy: Object.fromEntries(strategy),
    },
    weakest: { online, optimum },
    fraction: fractionOf(problem, online, leaves.reached(optimum)),
  };
}
