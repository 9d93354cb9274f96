// The figures of a single input, of which every landscape is made.

import { sumOf } from "../../base/numbers/rounding.js";
import { TooManyDecisions } from "../../modelling/exhaustive.js";
import { Foul, InputError, InstanceError } from "../../simulator/errors.js";
import type { EndEvent } from "../../simulator/events.js";
import { arrangeInput } from "../../simulator/instance.js";
import { saysNothing } from "../../simulator/offline.js";
import { quickOptimum } from "../../simulator/optimum.js";
import type { Candidate } from "../../simulator/parts/mutations.js";
import type { Instance, Interval, Model } from "../../simulator/problem.js";
import { type Seed, trialSeed } from "../../simulator/random.js";
import { standingOf } from "../../simulator/result.js";
import { playPlainly } from "../../simulator/run.js";
import { ratioOf } from "../../simulator/values.js";
import { exactExpectation } from "../engine/expectation.js";
import { type Evaluation, type Target, useless, type WitnessedInput } from "./landscape.js";
import { withinError } from "./max-error.js";

/** Runs of a randomized policy for one evaluation. They have the same seeds throughout, so that inputs compare fairly. */
const SAMPLES = 24;

/** Finding that an input is too large for the default optimum takes as long as so many evaluations. */
const REFUSAL_COST = 1000;

/** An input of more requests is long: only an adversary or a pattern makes one. */
export const SHORT = 40;

/** A long input counts as an evaluation for each ten requests, and more than that once a quadratic policy would feel it. */
export const costOf = (requests: number): number =>
  requests <= SHORT ? 1 : Math.ceil((requests / 10) * (1 + requests / 1000));

/** The most requests that the solver is given. */
export const longestFor = ({ efforts }: Pick<Target, "efforts">): number => (efforts?.length ?? Infinity) - 1;

const quiet = (): void => {};

export function instanceOf<M extends Model>(
  { problem, restrict, maxError = Infinity }: Target<M>,
  input: Candidate<M>,
): Instance<M> {
  const restricted = restrict ? { setup: input.setup, requests: restrict(input.requests) } : input;
  const instance = arrangeInput(problem, restricted, quiet);
  return problem.predictions ? withinError(problem, instance, maxError) : instance;
}

/** A fault of the policy, with the input that shows it. */
export function withInput(error: unknown, problem: string, { setup, requests }: Candidate<Model>): unknown {
  if (error instanceof Error)
    error.message += `; the input was ${JSON.stringify({ problem, setup, requests })}`;
  return error;
}

export function play<M extends Model>(
  { problem, policy }: Target<M>,
  instance: Instance<M>,
  seed: Seed,
): EndEvent<M> {
  return playPlainly({ problem, policy, seed }, { instance, source: "search", randomInput: false });
}

export interface Figures {
  /** The expected one of a randomized policy. */
  readonly value: number;
  readonly optimum: Interval;
  readonly ratio: number;
  readonly promise: number;
  readonly cost: number;
}

function figuresOn<M extends Model>(
  target: Target<M>,
  instance: Instance<M>,
  { witness }: WitnessedInput<M>,
): Figures {
  const { problem, policy, seed, mutations } = target;
  const end = play(target, instance, seed);
  const found = quickOptimum(problem, instance, target.restrict ? undefined : witness);
  const standing = standingOf(end, found);
  const { optimum } = standing;
  let { value } = end;
  let ratio = standing.ratio.lower;
  let runs = 1;
  if (end.randomized) {
    const exact = exactExpectation(problem, policy, instance, SAMPLES);
    const sample = (trial: number): number => play(target, instance, trialSeed(seed, trial)).value;
    runs = exact === undefined ? SAMPLES : 4;
    value = exact ?? sumOf(Array(SAMPLES).keys(), sample) / SAMPLES;
  }
  const additive = target.additive?.(instance) ?? 0;
  if (additive !== 0 || end.randomized) {
    const less = (amount: number): number => Math.max(0, amount - additive);
    ratio =
      problem.objective === "min"
        ? ratioOf("min", less(value), optimum).lower
        : ratioOf("max", value, { lower: less(optimum.lower), upper: optimum.upper }).lower;
  }
  if (saysNothing(problem, instance.setup, value, optimum.upper)) ratio = 0;
  const { figure } = target;
  if (figure) ratio = figure.of({ instance, solution: end.solution, value: end.value, optimum });
  const promise = figure ? 0 : (mutations.promise?.(instance, end.solution, found.solution) ?? 0);
  const { length } = instance.requests;
  return { value, optimum, ratio, promise, cost: runs * costOf(length) + (target.efforts?.[length] ?? 0) };
}

/** An input is illegal as a whole, or too large for a solver or a policy. */
export class Refused {
  constructor(readonly cost: number) {}
}

/** Works on an input in its final form. A fault of the policy comes back with the input. */
export function onInput<M extends Model, T>(
  target: Target<M>,
  input: WitnessedInput<M>,
  work: (target: Target<M>, instance: Instance<M>, input: WitnessedInput<M>) => T,
): T {
  if (input.requests.length > longestFor(target)) throw new Refused(1);
  let instance: Instance<M> | undefined;
  try {
    instance = instanceOf(target, input);
    return work(target, instance, input);
  } catch (error) {
    const { length } = input.requests;
    if (error instanceof Refused) throw error;
    if (error instanceof TooManyDecisions) throw new Refused(REFUSAL_COST);
    const isIllegal = instance
      ? error instanceof Foul && error.culprit === "adversary"
      : error instanceof InstanceError;
    if (isIllegal || (error instanceof InputError && length > SHORT)) throw new Refused(costOf(length));
    throw withInput(error, target.problem.id, instance ?? input);
  }
}

export const figuresOf = <M extends Model>(target: Target<M>, input: WitnessedInput<M>): Figures =>
  onInput(target, input, figuresOn);

/** An evaluation in which a refused input makes the candidate useless. */
export function unlessRefused<C>(
  evaluate: (candidate: C, least: number) => Evaluation<C>,
): (candidate: C, least?: number) => Evaluation<C> {
  return (candidate, least = -Infinity) => {
    try {
      return evaluate(candidate, least);
    } catch (error) {
      if (error instanceof Refused) return useless(candidate, error.cost);
      throw error;
    }
  };
}
