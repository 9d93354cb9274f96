// A search climbs in a landscape: single inputs, inputs in a random order, patterns that repeat, or sequences against every policy.

import type { RunFigure } from "../../modelling/claim.js";
import type { Scored } from "../../simulator/events.js";
import type { Warn } from "../../simulator/instance.js";
import type { Candidate, Mutations, Numbers } from "../../simulator/parts/mutations.js";
import type { Policy } from "../../simulator/policy.js";
import type { Instance, Interval, Model, Problem } from "../../simulator/problem.js";
import type { Random, Seed } from "../../simulator/random.js";
import type { RunRecord, RunResult } from "../../simulator/result.js";
import type { Ranked } from "../engine/restarts.js";
import type { Certificate } from "../solve/certificate.js";
import type { Part } from "./pattern.js";

/** What is searched. */
export interface Target<M extends Model = Model> {
  readonly problem: Problem<M>;
  readonly mutations: Mutations<M>;
  /** Against every policy, it is only the one that the model's adversaries are played against. */
  readonly policy: Policy<M>;
  /** The setup fields that are fixed. */
  readonly setup: Partial<M["setup"]>;
  readonly seed: Seed;
  /** Where the solver is slow: the evaluations that it is worth for each number of requests. It is given no longer input. */
  readonly efforts?: readonly number[];
  /** Maps any input into the class that a theorem is about. */
  restrict?(requests: readonly M["request"][]): readonly M["request"][];
  /** The largest error that the predictions of an input may have. */
  readonly maxError?: number;
  /** An additive term to take off before the ratio is formed. */
  additive?(instance: Instance<M>): number;
  /** What is to be made large, in place of the ratio. */
  readonly figure?: RunFigure<M>;
}

/** An input, with an adversary's offline solution for as long as it is unchanged. */
export interface WitnessedInput<M extends Model = Model> extends Candidate<M> {
  readonly witness?: Scored<M>;
}

/** Its `ratio` is against checked offline solutions, and its `score` is what steers the search. */
export interface Evaluation<C = unknown> extends Ranked<C> {
  /** The time that it took, in runs on a short input. */
  readonly cost: number;
}

/** The ways from one candidate to others. */
export interface Moves<C> {
  mutate(candidate: C, random: Random): C;
  fewer(candidate: C): Iterable<C>;
  rescalings(candidate: C): Iterable<C>;
  roundings(candidate: C): Iterable<C>;
  numbers(candidate: C): Numbers<C> | undefined;
}

/** One length of a pattern. */
export interface Size {
  readonly rounds: number;
  readonly requests: number;
  readonly value: number;
  readonly optimum: Interval;
}

/** A winner's figures, measured apart from the search: with the full solver, and on fresh seeds. */
export interface Measured<M extends Model = Model> {
  /** For a randomized policy or a random order it is of expected values. For a pattern it is the slope, if that is steady. */
  readonly ratio: Interval;
  /** Where an expectation is estimated, on seeds that the search has not seen. */
  readonly confidence?: Interval;
  readonly value: number;
  readonly optimum: RunRecord["optimum"];
  readonly instance: Instance<M>;
  /** In random order: how many orders were played, and whether those are all that differ. */
  readonly orders?: { readonly played: number; readonly exact: boolean };
  /** What the slope is of: the pattern, its figures at three lengths, and whether the slope is the same between them. */
  readonly slope?: {
    readonly pattern: readonly Part<M>[];
    readonly sizes: readonly Size[];
    readonly steady: boolean;
  };
  /** Against every policy: the proof that the adversary forces the ratio with these requests, and the ratio as text, if it is a fraction. */
  readonly certificate?: Certificate<M>;
  readonly fraction?: string;
  /** Where the requests are no sequence, but what the adversary chooses from: how many it sends at most. */
  readonly depth?: number;
  /** One run on the instance, with both solutions. */
  readonly run: RunResult<M>;
}

export interface Landscape<M extends Model = Model, C = unknown> {
  start(random: Random): C;
  /** The candidates that an adversary's input suggests. */
  adopt(input: WitnessedInput<M>): readonly C[];
  /** The moves that have room for this candidate. */
  movesAround(candidate: C): Moves<C>;
  /** Whether each request is within the model. */
  isLegal(candidate: C): boolean;
  /** It may stop early, with any lower score, once the score is sure to stay below `least`. */
  evaluate(candidate: C, least?: number): Evaluation<C>;
  /** Where `evaluate` can flatter a candidate: a closer look at one that would set a record. */
  recheck?(candidate: C, least?: number): Evaluation<C>;
  /** The requests that it takes to write it down. */
  sizeOf(candidate: C): number;
  /** The input that it stands for; for a pattern, a short one, or the longest that is played. */
  inputOf(candidate: C, isLongest?: boolean): WitnessedInput<M>;
  measure(candidate: C, warn: Warn): Promise<Measured<M>>;
}

/** The part of a landscape that says what a candidate is worth. */
export type Judge<C> = Pick<Landscape<Model, C>, "isLegal" | "evaluate" | "recheck">;

export const useless = <C>(candidate: C, cost = 1): Evaluation<C> => ({
  candidate,
  ratio: -Infinity,
  score: -Infinity,
  cost,
});

/** The most trustworthy figures of a candidate. */
export const closely = <C>(landscape: Judge<C>, candidate: C): Evaluation<C> =>
  (landscape.recheck ?? landscape.evaluate)(candidate);

/** What finishing a winner may spend. */
export interface Allowance {
  /** In runs on a short input. */
  readonly evaluations: number;
  /** Whether to stop before that is spent. */
  isOver(): boolean;
}

/** Evaluates candidates from outside the annealing, which may be illegal, until an allowance is spent. */
export class Meter<C> {
  private spent = 0;

  constructor(
    private readonly landscape: Judge<C>,
    private readonly allowance: Allowance,
  ) {}

  get isSpent(): boolean {
    return this.spent > this.allowance.evaluations || this.allowance.isOver();
  }

  charge(cost: number): void {
    this.spent += cost;
  }

  /** The candidate's ratio, or a lower one if that is below `least`. */
  ratio(candidate: C, least: number, isClose = false): number {
    const { landscape } = this;
    this.spent++;
    if (!landscape.isLegal(candidate)) return -Infinity;
    const { ratio, cost } = ((isClose && landscape.recheck) || landscape.evaluate)(candidate, least);
    this.spent += cost - 1;
    return ratio;
  }
}
