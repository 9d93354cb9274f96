// The pieces of a search's work. Each depends on nothing but itself and what is searched, so any thread may do it.

import { mutationsUnder } from "../../modelling/default-mutations.js";
import type { Entry } from "../../modelling/model.js";
import type { Adversary } from "../../simulator/adversary.js";
import type { Policy } from "../../simulator/policy.js";
import type { Model } from "../../simulator/problem.js";
import { createRandom, type Seed } from "../../simulator/random.js";
import type { Climbed, Restart } from "../engine/restarts.js";
import { inputChain } from "./chain.js";
import { finish } from "./finish.js";
import { follow } from "./follow.js";
import { singleInputs } from "./inputs.js";
import { type Known, tryAdversary } from "./known.js";
import { closely, type Evaluation, type Landscape, type Target } from "./landscape.js";
import { polish } from "./polish.js";
import { between, distance, type ParamRange, type ParamValues } from "./ranges.js";
import { repeatedInputs } from "./repeated.js";
import { choices, sequences } from "./sequences.js";
import { shuffledInputs } from "./shuffled.js";

const LANDSCAPES = {
  single: singleInputs,
  shuffled: shuffledInputs,
  repeated: repeatedInputs,
  sequences,
  choices,
};

/** What is searched, apart from the model and the policy, as plain data. */
export interface SearchSpec {
  readonly inputs: keyof typeof LANDSCAPES;
  readonly setup: object;
  readonly seed: Seed;
  /** Parameters to set on the policy. */
  readonly params?: object;
  readonly maxError?: number;
  readonly efforts?: Target["efforts"];
}

export const isAgainstAll = ({ inputs }: SearchSpec): boolean =>
  inputs === "sequences" || inputs === "choices";

/** A construction is longer than a policy's bad input, so the default optimum gets more sequences of decisions to try. */
const MORE_SEQUENCES = 2500;

export function targetOf<M extends Model>(
  { problem }: Entry<M>,
  policy: Policy<M>,
  query: SearchSpec,
): Target<M> {
  const { setup, seed, params, efforts, maxError } = query;
  return {
    problem,
    mutations: mutationsUnder(problem, setup, isAgainstAll(query) ? MORE_SEQUENCES : undefined),
    policy: params ? policy.with(params) : policy,
    setup,
    seed,
    efforts,
    maxError,
  };
}

export const landscapeOf = <M extends Model>(target: Target<M>, { inputs }: SearchSpec): Landscape<M> =>
  LANDSCAPES[inputs](target);

export type SearchTask = { readonly query: SearchSpec } & (
  | { readonly chain: Restart<unknown> }
  | { readonly adversary: number; readonly evaluations: number }
  | { readonly polish: Evaluation; readonly evaluations: number; readonly spreads?: readonly number[] }
  | { readonly finish: Evaluation; readonly evaluations: number }
  | {
      readonly follow: Evaluation;
      readonly evaluations: number;
      readonly from: ParamValues;
      readonly box: readonly ParamRange[];
    }
);

export type SearchTaskResult<T extends SearchTask = SearchTask> = T extends { chain: unknown }
  ? Climbed<Evaluation> & { readonly isHurried: boolean }
  : T extends { polish: unknown } | { finish: unknown } | { follow: unknown }
    ? Evaluation
    : Known<unknown>;

export function perform(
  target: Target,
  adversaries: readonly Adversary[],
  task: SearchTask,
  isStopped: () => boolean,
): SearchTaskResult {
  const landscape = landscapeOf(target, task.query);
  if ("chain" in task) return inputChain(target, landscape, task.chain, isStopped);
  if ("adversary" in task)
    return tryAdversary(target, landscape, adversaries[task.adversary], task.evaluations, isStopped);
  const [{ seed }, allowance] = [target, { evaluations: task.evaluations, isOver: isStopped }];
  if ("finish" in task) return finish(landscape, [task.finish], { seed, floor: 0, allowance }).winner;
  const random = createRandom(seed, "polish");
  if ("follow" in task) {
    const [{ box, from, query }, to] = [task, task.query.params as ParamValues];
    const landscapeAt = (share: number): Landscape =>
      landscapeOf({ ...target, policy: target.policy.with(between(box, from, to, share)) }, query);
    return {
      ...follow(landscapeAt, task.follow, distance(box, from, to), allowance, random),
      source: task.follow.source,
    };
  }
  const { candidate, source } = task.polish;
  return { ...polish(landscape, closely(landscape, candidate), allowance, random, task.spreads), source };
}
