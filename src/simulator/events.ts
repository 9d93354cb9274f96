import type { DecisionEvent } from "./contracts.js";
import type { Policy } from "./policy.js";
import type { Instance, Model, Problem } from "./problem.js";
import type { Seed } from "./random.js";

/** The first event of a run, which says who plays and under which setup. */
export interface StartEvent<M extends Model = Model> {
  readonly type: "start";
  readonly problem: Problem<M>;
  readonly policy: Policy<M>;
  /** The name of the adversary or the instance. */
  readonly source: string;
  readonly setup: M["setup"];
  readonly seed: Seed;
}

/** A request has entered the instance. */
export interface RequestEvent<M extends Model = Model> {
  readonly type: "request";
  /** The request's index in the instance, from 0. */
  readonly index: number;
  readonly request: Readonly<M["written"]>;
}

/** A solution that the checker has accepted, with its value. */
export interface Scored<M extends Model = Model> {
  readonly solution: M["solution"];
  readonly value: number;
}

/** The last event of a run, with the whole input and the policy's checked solution. */
export interface EndEvent<M extends Model = Model> extends Scored<M> {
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
  /** Whether the adversary saw the decisions. */
  readonly adaptive: boolean;
  /** Whether the input depends on the seed by chance of its own. */
  readonly randomInput: boolean;
}

/** Anything that `simulate` emits. The `type` tells which. */
export type RunEvent<M extends Model = Model> =
  StartEvent<M> | RequestEvent<M> | DecisionEvent<M> | EndEvent<M>;
