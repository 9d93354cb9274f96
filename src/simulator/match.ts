import { type Observable, tap } from "rxjs";
import type { Adversary } from "./adversary.js";
import { NotSynchronous } from "./errors.js";
import type { EndEvent, PlayEvent } from "./events.js";
import { Feed } from "./feed.js";
import type { Warn } from "./instance.js";
import { supplyOf } from "./moves.js";
import { endsOf, eventsOf, policyOf } from "./play.js";
import type { Policy } from "./policy.js";
import type { Predictor } from "./predictor.js";
import type { Model, Problem } from "./problem.js";
import { withDraws } from "./pulse.js";
import { fallingAs, type Seed } from "./random.js";
import { atOnce } from "./relay.js";
import type { RunResult } from "./result.js";
import type { Steering } from "./run.js";
import type { FixedInput } from "./sources.js";

/** All that it takes to play a run, or to play it again. */
export type Match<M extends Model = Model> = {
  readonly problem: Problem<M>;
  readonly policy: Policy<M>;
  readonly seed: Seed;
  /** What `Math.random` gave when it was first played. */
  readonly unseeded?: readonly number[];
  /** By default nobody is warned, as in a replay. */
  readonly warn?: Warn;
} & (
  | { readonly input: FixedInput<M> }
  | {
      readonly adversary: Adversary<M>;
      readonly setup?: object;
      readonly predictor?: Predictor<M>;
      /** How the adversary's draws fall, in place of the seed. */
      readonly draws?: readonly number[];
    }
);

export const sourceOf = (match: Match): string =>
  "input" in match ? match.input.source : match.adversary.label;

/** The match that gives a result again, unless that has been stored since. */
export function matchOf(
  problem: Problem,
  { solution, seed, instance, source }: RunResult,
): Match | undefined {
  const policy = policyOf(solution);
  return policy && { problem, policy, seed, input: { instance, source, randomInput: false } };
}

/** The input of a match, ready for one run. */
export function inputOf<M extends Model>(match: Match<M>): FixedInput<M> | Feed<M> {
  if ("input" in match) return match.input;
  const { problem, adversary, setup, seed, draws, predictor } = match;
  return Feed.of(problem, adversary, setup, seed, draws && fallingAs(draws)).predictedBy(predictor, seed);
}

/** A match as `play` emits it. */
export function streamOf<M extends Model>(match: Match<M>, steering?: Steering): Observable<PlayEvent<M>> {
  const { problem, policy, seed, warn } = match;
  return eventsOf({ problem, policy, seed, warn, steering }, () => supplyOf(inputOf(match)));
}

/** Plays a match to its end at once. */
export function playMatch<M extends Model>(
  match: Match<M>,
  onEvent?: (event: PlayEvent<M>) => void,
): EndEvent<M> {
  const events = onEvent ? streamOf(match).pipe(tap(onEvent)) : streamOf(match);
  return withDraws(match.unseeded, () => atOnce(endsOf(events), () => new NotSynchronous(sourceOf(match))));
}
