import { justBelow } from "../../modelling/games/minimax.js";
import type { Optimum } from "../../simulator/optimum.js";
import type { Model } from "../../simulator/problem.js";
import { reachedEnd } from "../../simulator/values.js";
import { misled } from "../engine/games/audit.js";
import { CERTIFICATE_FORMAT, type Certificate, type Instruction } from "./certificate.js";
import { fractionOf, worthOf } from "./leaves.js";
import type { Searched } from "./searched.js";

export interface Proof<M extends Model> {
  readonly certificate: Certificate<M>;
  /** The policy's value and the optimum at a leaf that proves no more than the whole. */
  readonly weakest: { readonly online: number; readonly optimum: Omit<Optimum, "solution"> };
  readonly fraction?: string;
}

/**
 * The strategy that forces `value`, on the positions that a policy can reach against it. It stops as early as it can. Each leaf is
 * scored by the checker, whatever shortcuts the search took.
 */
export function proofOf<M extends Model>(
  { problem, game, rules, minimax, leaves }: Searched<M>,
  value: number,
  onPosition?: (count: number) => void,
): Proof<M> {
  const strategy = new Map<string, Instruction>();
  const payoff = leaves.payoffIn(rules);
  let weakest: (Proof<M>["weakest"] & { worth: number }) | undefined;

  function record(position: unknown): void {
    const key = rules.key(position);
    if (strategy.has(key)) return;
    onPosition?.(strategy.size);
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
    const [online, offline] = [leaves.online(ending), reachedEnd(problem, optimum)];
    const worth = worthOf(problem, game.setup, online, offline);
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
    fraction: worth === 0 ? "0" : fractionOf(problem, online, reachedEnd(problem, optimum)),
  };
}
