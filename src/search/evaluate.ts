import { Foul, InputError, InstanceError, InternalError } from "../simulator/errors.js";
import { TooManyDecisions } from "../simulator/exhaustive.js";
import { exactExpectation } from "../simulator/expectation.js";
import { parseInstance, sealInstance } from "../simulator/instance.js";
import type { Candidate, Mutations } from "../simulator/mutations.js";
import { quickOptimum } from "../simulator/optimum.js";
import type { Policy } from "../simulator/policy.js";
import type { Instance, Model, Problem } from "../simulator/problem.js";
import { type Seed, trialSeed } from "../simulator/random.js";
import { ratioOf } from "../simulator/ratio.js";
import { resultOf } from "../simulator/result.js";
import { playInput } from "../simulator/run.js";

/** Runs of a randomized policy for one evaluation. They have the same seeds throughout, so that inputs compare fairly. */
const SAMPLES = 24;

/** Finding that an input is too large for the default optimum takes as long as so many evaluations. */
const REFUSAL_COST = 1000;

/** What is searched. */
export interface Target<M extends Model = Model> {
  readonly problem: Problem<M>;
  readonly mutations: Mutations<M>;
  readonly policy: Policy<M>;
  /** The setup fields that are fixed. */
  readonly setup: Partial<M["setup"]>;
  readonly seed: Seed;
  /** Maps any input into the class that a theorem is about. */
  restrict?(requests: readonly M["request"][]): readonly M["request"][];
  /** An additive term to take off before the ratio is formed. */
  additive?(instance: Instance<M>): number;
}

export interface Evaluation<M extends Model = Model> {
  readonly candidate: Candidate<M>;
  /** Against a checked offline solution, so it is proved; for a randomized policy it may be an estimate. */
  readonly ratio: number;
  /** What steers the search. */
  readonly score: number;
  /** The runs that it took. */
  readonly cost: number;
}

export function instanceOf<M extends Model>(
  { problem, restrict }: Target<M>,
  { setup, requests }: Candidate<M>,
): Instance<M> {
  return sealInstance(problem, { setup, requests: [...(restrict?.(requests) ?? requests)] }, () => {});
}

/** The input of a find. A search takes the mutations' word that inputs are legal, but not for the one that it reports. */
export function confirm<M extends Model>(
  target: Target<M>,
  { candidate, ratio }: Evaluation<M>,
): Instance<M> {
  const { problem } = target;
  if (ratio === -Infinity)
    throw new InputError(
      `the mutations of ${problem.id} made no input that is legal, and small enough for its optimum`,
    );
  const instance = instanceOf(target, candidate);
  try {
    parseInstance(problem, { ...instance }, { warn: () => {} });
  } catch (error) {
    if (!(error instanceof InstanceError)) throw error;
    throw withInput(
      new InternalError(`the mutations of ${problem.id} made an illegal input: ${error.message}`),
      instance,
    );
  }
  return instance;
}

/** A fault of the policy, with the input that shows it. */
export function withInput(error: unknown, { setup, requests, problem }: Instance): unknown {
  if (error instanceof Error)
    error.message += `; the input was ${JSON.stringify({ problem, setup, requests })}`;
  return error;
}

const useless = <M extends Model>(candidate: Candidate<M>, cost: number): Evaluation<M> => ({
  candidate,
  ratio: -Infinity,
  score: -Infinity,
  cost,
});

export function evaluate<M extends Model>(target: Target<M>, candidate: Candidate<M>): Evaluation<M> {
  const { problem, policy, seed, mutations } = target;
  let instance: Instance<M>;
  try {
    instance = instanceOf(target, candidate);
  } catch (error) {
    if (error instanceof InstanceError) return useless(candidate, 1);
    throw error;
  }
  try {
    const play = (trial: number) =>
      playInput(
        { problem, policy, seed: trialSeed(seed, trial) },
        { instance, source: "search", randomInput: false },
      );
    const end = play(0);
    const found = quickOptimum(problem, instance);
    const result = resultOf(end, found);
    let { value } = result;
    let cost = 1;
    if (end.randomized) {
      const exact = exactExpectation(problem, policy, instance, SAMPLES);
      cost = exact === undefined ? SAMPLES : 4;
      value =
        exact ??
        Array.from({ length: SAMPLES }, (_, trial) => play(trial).value).reduce((sum, each) => sum + each) /
          SAMPLES;
    }
    const additive = target.additive?.(instance) ?? 0;
    const less = (amount: number): number => Math.max(0, amount - additive);
    const { lower, upper } = result.optimum;
    const ratio =
      additive === 0 && !end.randomized
        ? result.ratio.lower
        : problem.objective === "min"
          ? ratioOf("min", less(value), result.optimum).lower
          : ratioOf("max", value, { lower: less(lower), upper }).lower;
    return {
      candidate,
      ratio,
      score: ratio + (mutations.promise?.(instance, end.solution, found.solution) ?? 0),
      cost,
    };
  } catch (error) {
    if (error instanceof TooManyDecisions) return useless(candidate, REFUSAL_COST);
    if (error instanceof Foul && error.culprit === "adversary") return useless(candidate, 1);
    throw withInput(error, instance);
  }
}
