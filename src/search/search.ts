import { setImmediate } from "node:timers/promises";
import { homeOf } from "../io/homes.js";
import { listedAs, resolvePolicy } from "../io/spec.js";
import { mutationsFor } from "../modelling/default-mutations.js";
import type { Entry } from "../modelling/model.js";
import { expectCount } from "../simulator/errors.js";
import { exactExpectation } from "../simulator/expectation.js";
import { onceEach, parseSetup, type Warn, warnOnConsole } from "../simulator/instance.js";
import type { Interval } from "../simulator/optimum.js";
import { expectPlayer, expectSupport } from "../simulator/player.js";
import type { Policy } from "../simulator/policy.js";
import type { Instance, Model } from "../simulator/problem.js";
import { createRandom, DEFAULT_SEED, type Seed } from "../simulator/random.js";
import { ratioOf } from "../simulator/ratio.js";
import { type RunRecord, type RunResult, recordOf } from "../simulator/result.js";
import { summarize } from "../simulator/summary.js";
import { runTrials } from "../simulator/trials.js";
import type { Controls } from "../threads/controls.js";
import { DEFAULT_JOBS } from "../threads/pool.js";
import { restart } from "../threads/restarts.js";
import { anneal, type Chain, type Climb } from "./anneal.js";
import { confirm, type Target } from "./evaluate.js";
import { shrink } from "./shrink.js";
import { GRACE_MS, onThreads } from "./threads.js";

/** Fresh runs of a randomized policy on the input that was found. */
const FRESH_RUNS = 2000;

export interface SearchSettings<M extends Model> extends Controls {
  /**
   * A policy, or a spec such as "greedy" or "./mine.ts". Threads can load a spec or one of the model's policies; any other
   * runs on this thread alone, with the same answer.
   */
  readonly policy: Policy<NoInfer<M>> | string;
  readonly setup?: Partial<NoInfer<M>["setup"]>;
  /** The default depends on the model. */
  readonly evaluations?: number;
}

export interface SearchResult<M extends Model = Model> {
  readonly problem: string;
  readonly policy: string;
  readonly seed: Seed;
  /** That of the shrunk instance. For a randomized policy it is of its expected value. */
  readonly ratio: Interval;
  /** Where that expectation is estimated, on seeds that the search has not seen. */
  readonly confidence?: Interval;
  readonly value: number;
  readonly optimum: RunRecord["optimum"];
  readonly instance: Instance<M>;
  readonly evaluations: number;
  readonly interrupted: boolean;
  /** One run on the instance, with both solutions. */
  readonly run: RunResult<M>;
}

/** The winner's figures, measured apart from the search: with the full solver, and on fresh seeds. */
async function measure<M extends Model>(
  { problem, policy, seed }: Target<M>,
  instance: Instance<M>,
  warn: Warn,
) {
  const options = { problem, policies: [policy], adversary: instance, warn };
  const run = (await runTrials({ ...options, seed }).next()).value as RunResult<M>;
  const { value, optimum, ratio } = recordOf(run);
  if (!run.randomized) return { value, optimum, ratio, run };
  const exact = exactExpectation(problem, policy, instance, FRESH_RUNS);
  if (exact !== undefined)
    return { value: exact, optimum, ratio: ratioOf(problem.objective, exact, optimum), run };
  const runs: RunRecord[] = [];
  for await (const each of runTrials({ ...options, seed: `${seed} afresh`, trials: FRESH_RUNS }))
    runs.push(recordOf(each));
  const summary = summarize(runs);
  return { value: summary.value, optimum, ratio: summary.ratio, confidence: summary.confidence, run };
}

/** Looks for a small input on which a policy does badly. The answer depends on the seed and the evaluations alone. */
export async function searchModel<M extends Model>(
  model: Entry<M>,
  options: SearchSettings<M>,
): Promise<SearchResult<M>> {
  const { problem } = model;
  const { setup = {}, seed = DEFAULT_SEED, jobs = DEFAULT_JOBS, signal, onProgress } = options;
  const warn = onceEach(options.warn ?? warnOnConsole);
  const mutations = mutationsFor(problem);
  const { evaluations = mutations.evaluations } = options;
  expectCount("evaluations", evaluations);
  const policy = (
    typeof options.policy === "string" ? await resolvePolicy(options.policy, model) : options.policy
  ) as Policy<M>;
  expectPlayer(policy, "policy", problem);
  const completed = { ...setup, ...mutations.setup?.(setup, createRandom(seed, "setup")) };
  expectSupport(policy, parseSetup(problem, completed));

  const target: Target<M> = { problem, mutations, policy, setup, seed };
  const isStopped = (): boolean => signal?.aborted ?? false;
  const plan = {
    evaluations,
    isStopped,
    onProgress: (done: number, ratio: number) => onProgress?.(done, evaluations, ratio),
  };
  // Starting threads takes as long as a few thousand evaluations. But only there can a policy that hangs be stopped.
  const [home, listed] = [homeOf(model), await listedAs(policy, model)];
  const spec = typeof options.policy === "string" ? options.policy : listed;
  const mayHang = signal !== undefined && !(listed && home && "module" in home);
  const usesThreads = home && spec !== undefined && (mayHang || (jobs > 1 && evaluations > 5000));
  const climb = async (chain: Chain<M>): Promise<Climb<M>> =>
    anneal(target, await setImmediate(chain), isStopped);
  const found: Climb<M> & { isAbandoned?: boolean } = await (usesThreads
    ? onThreads(target, { home, spec }, jobs, plan, signal)
    : restart({ ...plan, width: 1, climb }));

  options.onSearched?.();
  if (found.isAbandoned) warn(`policy "${policy.label}" was not answering when the search was interrupted`);
  const winner = found.isAbandoned
    ? found.best
    : shrink(target, found.best, isStopped() ? performance.now() + GRACE_MS : Infinity);
  const instance = confirm(target, winner);
  const { ratio, run, ...figures } = await measure(target, instance, warn);
  return {
    problem: problem.id,
    policy: policy.label,
    seed,
    ratio,
    ...figures,
    instance,
    evaluations: found.evaluations,
    interrupted: isStopped(),
    run,
  };
}
