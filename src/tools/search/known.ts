// Where a search starts: with the inputs that the model's own adversaries make for the policy.

import { isDeepStrictEqual } from "node:util";
import type { Adversary } from "../../simulator/adversary.js";
import { InputError, NotSynchronous, RuleViolation } from "../../simulator/errors.js";
import type { EndEvent } from "../../simulator/events.js";
import { Feed } from "../../simulator/feed.js";
import { parseSetup } from "../../simulator/instance.js";
import { hasParams } from "../../simulator/player.js";
import type { Model } from "../../simulator/problem.js";
import { createRandom } from "../../simulator/random.js";
import { type Passed, playPlainly } from "../../simulator/run.js";
import { OverTime, runLimit, within } from "../../simulator/run-limit.js";
import { fieldsOf } from "../../simulator/schema.js";
import { bestOf } from "../engine/restarts.js";
import { longestInput } from "./allowance.js";
import { Deadline, SECONDS } from "./deadline.js";
import type { Evaluation, Landscape, Target } from "./landscape.js";
import { variationsOf } from "./variations.js";

/** The most requests to which a variation may grow. */
const MOST_GROWN = 1000;

/** The most plays of its variations. */
const MOST_PLAYS = 60;

/** A variation must raise the ratio by this share. */
const GAIN = 1e-6;

const TOO_LONG = Symbol("too long");

/** The fields of the setup that the user has set, or that stay at their defaults. A search chooses the others itself. */
export function fixedSetup({
  problem,
  mutations,
  setup,
  seed,
}: Omit<Target, "policy">): Record<string, unknown> {
  const given: Record<string, unknown> = { ...setup };
  const chosen: Record<string, unknown> = { ...mutations.setup?.(setup, createRandom(seed, "setup")) };
  const whole = Object.entries(parseSetup(problem, { ...given, ...chosen }));
  return Object.fromEntries(
    whole.filter(([key]) => !(key in chosen) || isDeepStrictEqual(given[key], chosen[key])),
  );
}

/** A run under the search's setup. Undefined if either player does not apply to it, or the run has more than `most` requests. */
export function playUnder<M extends Model>(
  target: Target<M>,
  adversary: Adversary<M>,
  most: number,
): EndEvent<M> | undefined {
  const { problem, policy, seed } = target;
  const fixed = fixedSetup(target);
  let moves = 0;
  const onMove = (move: Passed): void => {
    if ("request" in move && ++moves > most) throw TOO_LONG;
  };
  try {
    const end = playPlainly(
      { problem, policy, seed, steering: { onMove } },
      Feed.of(problem, adversary, fixed, seed),
    );
    return isDeepStrictEqual({ ...end.instance.setup, ...fixed }, { ...end.instance.setup })
      ? end
      : undefined;
  } catch (error) {
    if (error instanceof NotSynchronous) throw error;
    const isAdversarys = error instanceof RuleViolation && error.culprit === "adversary";
    if (error === TOO_LONG || error instanceof InputError || isAdversarys) return undefined;
    throw error;
  }
}

export interface Known<C> {
  /** The worst input that the adversary made, and its default one if that is shorter. */
  readonly finds: readonly Evaluation<C>[];
  /** The rule that the policy broke against it, if any. */
  readonly foul?: string;
  readonly isHurried: boolean;
  /** Whether it is a random workload rather than a construction. */
  readonly isRandom?: boolean;
}

/** A construction is often aimed at a policy's own thresholds. */
const numbersAmong = (policy: Target["policy"]): number[] =>
  Object.values(policy.params()).filter((value) => typeof value === "number");

/** Plays an adversary, and changes one of its parameters at a time while that raises the ratio, for so many evaluations. */
export function tryAdversary<M extends Model, C>(
  target: Target<M>,
  landscape: Landscape<M, C>,
  listed: Adversary<M>,
  evaluations: number,
  isStopped: () => boolean,
): Known<C> {
  let [left, longest, isRandom] = [evaluations, MOST_GROWN, false];
  let foul: string | undefined;

  function attempt(adversary: Adversary<M>, most: number): Evaluation<C> | undefined {
    const end = playUnder(target, adversary, most);
    if (!end) return undefined;
    const { setup, requests } = end.instance;
    [isRandom, longest] = [isRandom || end.randomInput, Math.max(longest, requests.length)];
    const finds = landscape
      .adopt({ setup, requests, witness: end.witness })
      .map((each) => landscape.evaluate(each));
    const best = landscape.recheck?.(bestOf(finds).candidate) ?? bestOf(finds);
    for (const { cost } of new Set([...finds, best])) left -= cost;
    return best.ratio === -Infinity ? undefined : { ...best, source: adversary.label };
  }

  function unlessFoul(
    adversary: Adversary<M>,
    work: () => Evaluation<C> | undefined,
  ): Evaluation<C> | undefined {
    try {
      return work();
    } catch (error) {
      if (!(error instanceof RuleViolation)) throw error;
      const isOurLimit = error instanceof OverTime && adversary !== listed && deadline.isOver();
      if (!isOurLimit)
        foul ??= `against ${adversary.label}, ${error.message.replace(/; the input was .*/s, "")}`;
      return undefined;
    }
  }

  if (isStopped() || !hasParams(listed)) return { finds: [], isHurried: false };
  const first = unlessFoul(listed, () => attempt(listed, longestInput(target.policy)));
  const deadline = new Deadline(SECONDS.variations);
  const tried = new Set([JSON.stringify(listed.params())]);
  const goesOn = (): boolean => left > 0 && tried.size <= MOST_PLAYS && !isStopped() && !deadline.isOver();
  const hints = numbersAmong(target.policy);
  let [leader, best] = [listed, first];
  // Other parameters of a random workload would only draw another sample.
  for (let rises = !isRandom; rises && best?.ratio !== Infinity; ) {
    rises = false;
    for (const name of Object.keys(fieldsOf(listed.schema)))
      for (const varied of variationsOf(leader, name, hints)) {
        const key = JSON.stringify(varied.params());
        if (tried.has(key) || !goesOn()) continue;
        tried.add(key);
        const seconds = Math.min(deadline.secondsLeft + 0.01, runLimit() ?? Infinity);
        const found = unlessFoul(varied, () => within(seconds, () => attempt(varied, longest)));
        if (found && found.ratio > (best?.ratio ?? 0) * (1 + GAIN))
          [leader, best, rises] = [varied, found, true];
      }
  }
  const isShorter = first && best && first.cost < best.cost;
  return {
    finds: [best ?? [], isShorter ? first : []].flat(),
    foul,
    isRandom,
    isHurried: deadline.hasPassed,
  };
}
