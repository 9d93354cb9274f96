import type { DecisionEvent, Move } from "./contracts.js";
import type { Policy } from "./policy.js";
import type { Instance, Model, Problem } from "./problem.js";
import type { Seed } from "./random.js";

interface Timed {
  /** The time or slot, in a model that has one. */
  readonly time?: number;
}

/** The first event of a run, which says who plays and under which setup. */
export interface StartEvent<M extends Model = Model> extends Timed {
  readonly type: "start";
  readonly problem: Problem<M>;
  readonly policy: Policy<M>;
  /** The name of the adversary or the instance. */
  readonly source: string;
  readonly setup: M["setup"];
  readonly seed: Seed;
}

/** A request has entered the instance. One with a secret does so only once that is settled. */
export interface RequestEvent<M extends Model = Model> extends Timed {
  readonly type: "request";
  /** The request's index in the instance, from 0. */
  readonly index: number;
  readonly request: Readonly<M["written"]>;
}

/** The adversary begins to wait. The next `feedback` says what it then sees. */
export interface WaitEvent<M extends Model = Model> extends Timed {
  readonly type: "wait";
  readonly until: M["until"];
}

/** The adversary settles something that it had left open. */
export interface RevealEvent<M extends Model = Model> extends Timed {
  readonly type: "reveal";
  readonly reveal: M["secret"];
}

/** The referee has dealt with a move, and answers it. */
export interface FeedbackEvent<M extends Model = Model> extends Timed {
  readonly type: "feedback";
  readonly move: Readonly<Move<M>>;
  /** What an adaptive adversary is shown. Its methods may tell of a later state once the run has gone on. */
  readonly feedback: M["feedback"];
  /** Set where an input that starts far from 0 is played near 0. The times within `feedback` then count from this one. */
  readonly origin?: number;
}

/** A solution that the checker has accepted, with its value. */
export interface Scored<M extends Model = Model> {
  readonly solution: M["solution"];
  readonly value: number;
}

/** The last event of a run, with the whole input and the policy's checked solution. */
export interface EndEvent<M extends Model = Model> extends Scored<M>, Timed {
  readonly type: "end";
  readonly problem: Problem<M>;
  readonly policy: string;
  readonly source: string;
  readonly seed: Seed;
  readonly instance: Instance<M>;
  /** The adversary's own offline solution. */
  readonly witness?: Scored<M>;
  /** Whether the policy is declared randomized or drew a random number. */
  readonly randomized: boolean;
  /** Set if the policy called `Math.random`, whose draws no seed replays. */
  readonly unseeded?: true;
  /** Whether the adversary saw the decisions, or could have. */
  readonly adaptive: boolean;
  /** Whether the input depends on the seed by chance of its own. */
  readonly randomInput: boolean;
}

/** Anything that `simulate` emits. The `type` tells which. */
export type RunEvent<M extends Model = Model> =
  StartEvent<M> | RequestEvent<M> | DecisionEvent<M> | EndEvent<M>;

/** Anything that `play` emits. */
export type PlayEvent<M extends Model = Model> =
  RunEvent<M> | WaitEvent<M> | RevealEvent<M> | FeedbackEvent<M>;

export const isRunEvent = <M extends Model>(event: PlayEvent<M>): event is RunEvent<M> =>
  event.type !== "feedback" && event.type !== "wait" && event.type !== "reveal";
