import type { Adversary } from "./adversary.js";
import type { EndEvent } from "./events.js";
import { Feed, type FixedInput } from "./feed.js";
import type { Warn } from "./instance.js";
import type { Policy } from "./policy.js";
import type { Model, Problem, Referee } from "./problem.js";
import { withDraws } from "./pulse.js";
import { fallingAs, type Seed } from "./random.js";
import type { RunResult } from "./result.js";
import { type Listener, playAdversary, playInput } from "./run.js";

/** All that it takes to play a run, or to play it again. */
export type Match<M extends Model = Model> = {
  readonly problem: Problem<M>;
  readonly policy: Policy<M>;
  readonly seed: Seed;
  /** What `Math.random` gave when it was first played. */
  readonly unseeded?: readonly number[];
} & (
  | { readonly input: FixedInput<M> }
  | {
      readonly adversary: Adversary<M>;
      readonly setup?: object;
      /** How the adversary's draws fall, in place of the seed. */
      readonly draws?: readonly number[];
    }
);

const policies = new WeakMap<object, Policy>();

/** Notes who played a run. A result names its policy only by a label, and a report wants to play it again. */
export function withPolicyNoted<Run extends { readonly solution: unknown }>(run: Run, policy: Policy): Run {
  if (Object(run.solution) === run.solution) policies.set(run.solution as object, policy);
  return run;
}

/** The match that gives a result again, unless that has been stored since. */
export function matchOf(
  problem: Problem,
  { solution, seed, instance, source }: RunResult,
): Match | undefined {
  const policy = policies.get(solution as object);
  return policy && { problem, policy, seed, input: { instance, source, randomInput: false } };
}

export function playMatch<M extends Model>(
  match: Match<M>,
  { listener, warn = () => {}, ...followers }: Observers & { readonly warn?: Warn } = {},
): EndEvent<M> {
  const { problem, policy, seed } = match;
  const intercept = followers.onMove && ((referee: Referee<M>) => observing(referee, followers));
  const options = { problem, policy, seed, listener: listener as Listener<M>, warn, intercept };
  const end = withDraws(match.unseeded, () => {
    if ("input" in match) return playInput<M>(options, match.input);
    const { adversary, setup, draws } = match;
    return playAdversary<M>(
      options,
      Feed.of(problem, adversary, setup, seed, draws && fallingAs(draws)),
      warn,
    );
  });
  return withPolicyNoted(end, policy);
}

/** A move of the adversary, on its way to the referee. */
export type Passed =
  { readonly request: object } | { readonly until: unknown } | { readonly reveal: unknown };

/** Follow the two sides of a play. */
export interface Observers {
  /** A move is about to be passed on. This may throw, to end the play. */
  onMove?(move: Passed, referee: Referee<Model>): void;
  /** Gives what the adversary gets in place of an answer. */
  onAnswer?(feedback: unknown): unknown;
  readonly listener?: Listener<Model>;
}

/** The referee as an adversary meets it, with each move and answer shown to the followers. */
export function observing<M extends Model>(
  referee: Referee<M>,
  { onMove, onAnswer }: Observers,
): Omit<Referee<M>, "finish"> {
  const pass =
    <T>(handle: (move: T) => unknown, moveOf: (move: T) => Passed) =>
    (move: T): unknown => {
      onMove?.(moveOf(move), referee);
      const feedback = handle.call(referee, move);
      return onAnswer ? onAnswer(feedback) : feedback;
    };
  return {
    release: pass(referee.release, (request) => ({ request })),
    wait: referee.wait && pass(referee.wait, (until) => ({ until })),
    reveal: referee.reveal && pass(referee.reveal, (reveal) => ({ reveal })),
  };
}
