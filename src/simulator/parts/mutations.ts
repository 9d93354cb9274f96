import type { Instance, Model } from "../contracts.js";
import type { Random } from "../random.js";

/** An input that a search is working on. Its requests are never changed in place. */
export interface Candidate<M extends Model> {
  readonly setup: M["setup"];
  readonly requests: readonly M["request"][];
}

/** The numbers of an input that need not be whole, as a point that can be moved. */
export interface Numbers<Input> {
  readonly values: readonly number[];
  /** For each, the size of a large change. */
  readonly scales: readonly number[];
  with(values: readonly number[]): Input;
}

/** How a search may move between the legal inputs of a model. */
export interface Mutations<M extends Model> {
  /** Evaluations that take about half a minute on two cores, for a built-in policy. */
  readonly evaluations: number;
  /** Completes the setup fields that the user has set. It may differ between restarts. */
  setup?(given: Partial<M["setup"]>, random: Random): Partial<M["setup"]>;
  start(setup: M["setup"], random: Random): Candidate<M>;
  mutate(candidate: Candidate<M>, random: Random): Candidate<M>;
  /** A legal input made of these requests, or of some of them. */
  repair(candidate: Candidate<M>): Candidate<M>;
  /** The same input in other units, or with an earlier start, in which it may have rounder numbers. */
  rescalings(candidate: Candidate<M>): Iterable<Candidate<M>>;
  /** The input with one number made rounder, in each way. */
  roundings(candidate: Candidate<M>): Iterable<Candidate<M>>;
  /** Without this, a winner is not polished. */
  numbers?(candidate: Candidate<M>): Numbers<Candidate<M>>;
  /** The same mutations, with room for an input that is longer than they allow, or has other numbers. */
  around?(candidate: Candidate<M>): Mutations<M>;
  /** The fields that move along when a request is delayed. */
  shifting?(setup: M["setup"]): readonly string[];
  /** Where values are flat: how near the input is to a worse ratio, on the scale of the ratio. It only steers. */
  promise?(instance: Instance<M>, online: M["solution"], offline: M["solution"]): number;
}
