import { closedForm, type Guess } from "../../base/numbers/closed-form.js";
import { homeOf } from "../../io/homes.js";
import type { Claim } from "../../modelling/claim.js";
import { mutationsUnder } from "../../modelling/default-mutations.js";
import { isExhaustive } from "../../modelling/exhaustive.js";
import type { Entry } from "../../modelling/model.js";
import { expectCount, InputError, Interrupted, messageOf } from "../../simulator/errors.js";
import { onceEach, parseSetup, type Warn, warnOnConsole } from "../../simulator/instance.js";
import type { SetupInput } from "../../simulator/offline.js";
import type { Mutations } from "../../simulator/parts/mutations.js";
import { expectPlayer, expectSupport } from "../../simulator/player.js";
import type { Policy } from "../../simulator/policy.js";
import type { Model, Problem } from "../../simulator/problem.js";
import { createRandom, DEFAULT_SEED, type Seed } from "../../simulator/random.js";
import type { Controls } from "../engine/controls.js";
import { resolvePolicy } from "../engine/players.js";
import { bestOf } from "../engine/restarts.js";
import { GRACE_MS } from "../engine/worker-pool.js";
import { usualEvaluations } from "./allowance.js";
import { type KnownBound, knownBounds } from "./bounds.js";
import { construct } from "./construct.js";
import { Deadline, HURRIED, SECONDS } from "./deadline.js";
import { effortsOf } from "./effort.js";
import { type Explored, explore } from "./explore.js";
import { finish } from "./finish.js";
import type { Evaluation, Measured, Target } from "./landscape.js";
import { expectMaxError } from "./max-error.js";
import { partnerIn } from "./partner.js";
import { type PoolSettings, withPool } from "./pool.js";
import { isAgainstAll, landscapeOf, type SearchSpec, targetOf } from "./tasks.js";

export interface SearchSettings<M extends Model> extends Controls {
  /**
   * A policy, or a spec such as "greedy" or "./mine.ts". Threads can load a spec or one of the model's policies; any other
   * runs on this thread alone, with the same answer.
   */
  readonly policy: Policy<NoInfer<M>> | string;
  readonly setup?: SetupInput<NoInfer<M>>;
  /** The default depends on the model. */
  readonly evaluations?: number;
  /** Whether to do without the inputs of the model's adversaries. */
  readonly fromScratch?: boolean;
  /** Whether to look for a pattern that repeats, and its slope, in which an additive term does not show. */
  readonly asymptotic?: boolean;
  /** Whether the requests come in a random order. */
  readonly shuffle?: boolean;
  /** Where requests have predictions: their largest error. With 0 the search is for the consistency, and without it for the robustness. */
  readonly maxError?: number;
}

/** In place of a policy: look for a sequence with which the adversary forces a high ratio on every deterministic one. */
export interface ConstructionSettings<M extends Model> extends Omit<SearchSettings<M>, "policy"> {
  readonly allPolicies: true;
  readonly policy?: undefined;
}

/** The worst input that `search` has found, with its ratio and the model's known bounds. */
export interface SearchResult<M extends Model = Model> extends Measured<M> {
  readonly problem: string;
  readonly policy: string;
  /** Whether the ratio is forced on every deterministic policy. `policy` is then "all". */
  readonly allPolicies?: true;
  readonly seed: Seed;
  /** That of the predictions in the instance. */
  readonly error?: number;
  /** A closed form that the polished ratio has, or tends to. */
  readonly guess?: Guess;
  /** The adversary whose input the search went on from; none if it was found from scratch. */
  readonly startedFrom?: string;
  /** The most that one of the model's adversaries forced by itself. */
  readonly known?: { readonly adversary: string; readonly ratio: number };
  /** What the model's claims say of this policy's ratio under this setup. */
  readonly bounds: readonly KnownBound[];
  readonly evaluations: number;
  readonly interrupted: boolean;
}

/** A search's settings, checked, with their defaults. */
export interface SearchPlan<M extends Model> extends PoolSettings {
  readonly model: Entry<M>;
  readonly policy: Policy<M>;
  readonly adversaries: number;
  readonly variations: number;
  /** The evaluations for each step that polishes or shrinks the winner. */
  readonly finishing: number;
  /** When the work began. */
  readonly start: number;
  readonly warn: Warn;
}

/** A setup under which a search may play. */
const someSetup = ({ problem, mutations, setup, seed }: Omit<Target, "policy">): object =>
  parseSetup(problem, { ...setup, ...mutations.setup?.(setup, createRandom(seed, "setup")) });

export const expectPlayable = (target: Target): void => expectSupport(target.policy, someSetup(target));

/** The default evaluations against every policy. A model whose single runs are slow gets more than its own, or it would find nothing. */
function usualAgainstAll(problem: Problem, { evaluations }: Mutations<Model>): number {
  if (isExhaustive(problem)) return Math.min(3 * evaluations, 150_000);
  return Math.max(Math.min(3 * evaluations, 600_000), Math.round(0.75 * evaluations));
}

function inputsOf(options: SearchSettings<Model> | ConstructionSettings<Model>): SearchSpec["inputs"] {
  const { asymptotic, shuffle, policy } = options;
  if (asymptotic && shuffle)
    throw new InputError("a search is either asymptotic or in a shuffled order, not both");
  if (!("allPolicies" in options && options.allPolicies))
    return asymptotic ? "repeated" : shuffle ? "shuffled" : "single";
  if (policy !== undefined)
    throw new InputError("a search is either against one policy or against all, not both");
  if (asymptotic || shuffle)
    throw new InputError("a search against all policies can be neither asymptotic nor in a shuffled order");
  return "sequences";
}

export async function searchPlanOf<M extends Model>(
  model: Entry<M>,
  options: SearchSettings<M> | ConstructionSettings<M>,
): Promise<SearchPlan<M>> {
  const { problem } = model;
  const { setup = {}, seed = DEFAULT_SEED, maxError } = options;
  const query: SearchSpec = { inputs: inputsOf(options), setup, seed, maxError };
  if (maxError !== undefined) {
    expectMaxError(problem, maxError);
    if (query.inputs === "shuffled" || isAgainstAll(query))
      throw new InputError(
        "a search with a largest error can be neither in a shuffled order nor against all policies",
      );
  }
  const spec = typeof options.policy === "string" ? options.policy : undefined;
  const given = spec === undefined ? options.policy : await resolvePolicy(spec, model);
  const mutations = mutationsUnder(problem, setup);
  const policy = (
    isAgainstAll(query) ? partnerIn(model, someSetup({ problem, mutations, setup, seed })) : given
  ) as Policy<M>;
  expectPlayer(policy, "policy", problem);
  const usual = isAgainstAll(query)
    ? usualAgainstAll(problem, mutations)
    : usualEvaluations(policy, mutations.evaluations);
  const { evaluations = usual } = options;
  expectCount("evaluations", evaluations);
  const adversaries = options.fromScratch ? 0 : model.adversaries.length;
  const warn = onceEach(options.warn ?? warnOnConsole);
  // The solvers of the built-in models do a bounded amount of work when they are given no time.
  const isBuiltIn = "module" in (homeOf(model) ?? {});
  const efforts = isBuiltIn ? undefined : effortsOf({ problem, mutations, policy, setup, seed });
  if (efforts)
    warn(
      `the solver of ${problem.id} is slow on more than ${efforts.length - 1} requests, so the search keeps to that many; another machine may find another input`,
    );
  return {
    ...options,
    model,
    policy,
    spec,
    query: { ...query, efforts },
    evaluations,
    adversaries,
    variations: Math.min(Math.max(evaluations, 2000), usual / 20),
    finishing: Math.min(4 * evaluations + 2000, usual / 20),
    start: performance.now(),
    warn,
  };
}

/** A fault in the claims must not cost a search its result. */
function claimsOf({ model, warn }: SearchPlan<Model>): Promise<readonly Claim[]> {
  return model.claims().catch((error) => {
    warn(`the result is not compared with the model's claims: ${messageOf(error)}`);
    return [];
  });
}

/** Polishes, shrinks and measures what a search has found. */
export async function conclude<M extends Model>(
  brief: SearchPlan<M>,
  explored: Explored,
): Promise<SearchResult<M>> {
  const { model, query, warn, signal } = brief;
  const { finalists, known, isAbandoned } = explored;
  const target = targetOf(model, brief.policy, query);
  const { problem, policy, seed } = target;
  const silent = `policy "${policy.label}" was not answering`;
  if (finalists.length === 0) {
    if (isAbandoned && !signal?.aborted) throw new InputError("the search ended before anything was found");
    if (isAbandoned) throw new Interrupted(`interrupted while ${silent}, and before anything was found`);
    throw new InputError(
      query.inputs === "repeated"
        ? `no pattern of ${problem.id} was found that stays legal, small enough for its optimum, and growing in value as it is repeated`
        : `the mutations of ${problem.id} made no input that is legal, and small enough for its optimum`,
    );
  }
  if (isAbandoned && signal?.aborted) warn(`${silent} when the search was interrupted`);

  const interrupted = isAbandoned || (signal?.aborted ?? false);
  const landscape = landscapeOf(target, query);
  const seconds = (performance.now() - brief.start) / 1000;
  const isSeeded = finalists.some(({ source }) => source !== undefined);
  const deadline = new Deadline(
    interrupted ? GRACE_MS / 1000 : isSeeded ? Math.max(SECONDS.finishing, seconds) : Infinity,
  );
  const allowance = {
    evaluations: brief.finishing,
    isOver: deadline.isOver,
  };
  const { winner, polished } = isAbandoned
    ? { winner: bestOf(finalists), polished: Number.NaN }
    : finish(landscape, finalists, { seed, floor: known?.ratio ?? 0, allowance });
  if (deadline.hasPassed && !interrupted) warn(HURRIED);
  const { run, instance, ...figures } = await landscape.measure(winner.candidate, warn);
  const bounds = isAbandoned
    ? []
    : knownBounds(target, await claimsOf(brief), instance.setup, isAgainstAll(query));
  return {
    problem: problem.id,
    ...(isAgainstAll(query) ? { policy: "all", allPolicies: true } : { policy: policy.label }),
    seed,
    ...figures,
    ...(run.error !== undefined && { error: run.error }),
    guess: guessFor({ ...figures, run }, polished),
    startedFrom: winner.source,
    known: known && { adversary: known.source as string, ratio: known.ratio },
    // A construction forces its bound in its own order only.
    bounds: bounds.filter(({ kind }) => query.inputs !== "shuffled" || kind === "upper-bound"),
    instance,
    evaluations: explored.evaluations,
    interrupted,
    run,
  };
}

/** The digits of an estimate support no guess. Nor do those of the search, where the measurement does not bear them out. */
function guessFor(
  { ratio, confidence, slope, run }: Omit<Measured, "instance">,
  polished: number,
): Guess | undefined {
  if (confidence || (slope && (!slope.steady || run.randomized))) return undefined;
  const isBorneOut = Math.abs(polished - ratio.lower) <= 1e-4 * ratio.lower;
  return isBorneOut ? closedForm(Math.max(polished, ratio.lower)) : undefined;
}

/** Looks for an input on which a policy does badly. The answer depends on the seed and the evaluations alone. */
export async function searchModel<M extends Model>(
  model: Entry<M>,
  options: SearchSettings<M> | ConstructionSettings<M>,
): Promise<SearchResult<M>> {
  const brief = await searchPlanOf(model, options);
  const { query, evaluations } = brief;
  const target = targetOf(model, brief.policy, query);
  expectPlayable(target);
  const onProgress = (done: number, ratio: number, best?: Evaluation): void => {
    if (!options.onProgress) return;
    const input = best && ratio > -Infinity ? landscapeOf(target, query).inputOf(best.candidate) : undefined;
    options.onProgress(
      done,
      evaluations,
      ratio,
      input && { input: { setup: input.setup, requests: input.requests } },
    );
  };
  const plan = { ...brief, onProgress };
  const explored = await withPool(brief, async (pool) =>
    isAgainstAll(query)
      ? construct(pool, plan, target, someSetup(target))
      : { ...(await explore(pool, plan)), query },
  );
  options.onSearched?.();
  return conclude({ ...brief, query: explored.query }, explored);
}
