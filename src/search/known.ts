// Where a search starts: with the inputs that the model's own adversaries make for the policy.
import { isDeepStrictEqual } from "node:util";
import type { Adversary } from "../simulator/adversary.js";
import { InputError, RuleViolation } from "../simulator/errors.js";
import type { EndEvent } from "../simulator/events.js";
import { Feed } from "../simulator/feed.js";
import { parseSetup } from "../simulator/instance.js";
import type { Model, Referee } from "../simulator/problem.js";
import { createRandom } from "../simulator/random.js";
import { playAdversary } from "../simulator/run.js";
import { fieldsOf } from "../simulator/schema.js";
import { bestOf } from "../threads/restarts.js";
import type { Evaluation, Landscape, Target } from "./landscape.js";
import { variationsOf } from "./variations.js";

/** The most requests of an adversary as it is listed, and those to which a variation may grow. */
const [MOST_REQUESTS, MOST_GROWN] = [1_000_000, 2000];

/** The most plays of its variations. All of them together cost at most a share of a default search. */
const [MOST_PLAYS, SHARE] = [60, 1 / 40];

/** A variation must raise the ratio by this share. */
const GAIN = 1e-7;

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
  const intercept = (referee: Referee<M>): Omit<Referee<M>, "finish"> => ({
    release(request) {
      if (++moves > most) throw TOO_LONG;
      return referee.release(request);
    },
    wait: referee.wait?.bind(referee),
    reveal: referee.reveal?.bind(referee),
  });
  try {
    const end = playAdversary(
      { problem, policy, seed, intercept },
      Feed.of(problem, adversary, fixed, seed),
      () => {},
    );
    return isDeepStrictEqual({ ...end.instance.setup, ...fixed }, { ...end.instance.setup })
      ? end
      : undefined;
  } catch (error) {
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
}

/** Plays an adversary, and changes one of its parameters at a time for as long as that raises the ratio. */
export function tryAdversary<M extends Model, C>(
  target: Target<M>,
  landscape: Landscape<M, C>,
  listed: Adversary<M>,
  isStopped: () => boolean,
): Known<C> {
  let [left, plays, longest] = [target.mutations.evaluations * SHARE, 0, MOST_GROWN];
  let [foul, isRandom] = [undefined as string | undefined, false];
  const tried = new Set<string>();

  function attempt(adversary: Adversary<M>, most: number): Evaluation<C> | undefined {
    if (tried.has(adversary.label) || plays++ > MOST_PLAYS || left <= 0 || isStopped()) return undefined;
    tried.add(adversary.label);
    try {
      const end = playUnder(target, adversary, most);
      if (!end) return undefined;
      isRandom ||= end.randomInput;
      longest = Math.max(longest, end.instance.requests.length);
      const {
        instance: { setup, requests },
        witness,
      } = end;
      const finds = landscape.adopt({ setup, requests, witness }).map((each) => landscape.evaluate(each));
      const best = landscape.recheck?.(bestOf(finds).candidate) ?? bestOf(finds);
      for (const { cost } of new Set([...finds, best])) left -= cost;
      return best.ratio === -Infinity ? undefined : { ...best, source: adversary.label };
    } catch (error) {
      if (!(error instanceof RuleViolation)) throw error;
      foul ??= `against ${adversary.label}, ${error.message.replace(/; the input was .*/s, "")}`;
      return undefined;
    }
  }

  const first = attempt(listed, MOST_REQUESTS);
  let [leader, best] = [listed, first];
  const hints = numbersAmong(target.policy);
  // Other parameters of a random workload would only draw another sample.
  for (let rises = !isRandom && hasDefaults(listed); rises && best?.ratio !== Infinity; ) {
    rises = false;
    for (const name of Object.keys(fieldsOf(listed.schema)))
      for (const varied of variationsOf(leader, name, hints)) {
        const found = attempt(varied, longest);
        if (found && found.ratio > (best?.ratio ?? 0) * (1 + GAIN))
          [leader, best, rises] = [varied, found, true];
      }
  }
  const isShorter = first && best && first.cost < best.cost;
  return { finds: [best ?? [], isShorter ? first : []].flat(), foul };
}

const hasDefaults = ({ schema }: Adversary): boolean => schema.safeParse({}).success;

/** A construction is often aimed at a policy's own thresholds. */
const numbersAmong = (policy: Target["policy"]): number[] =>
  Object.values(policy.params()).filter((value) => typeof value === "number");
