import type { UpperBound } from "../modelling/claim.js";
import { mutationsFor } from "../modelling/default-mutations.js";
import { ROUNDING } from "../numbers/tolerance.js";
import { anneal } from "../search/anneal.js";
import { singleInputs } from "../search/inputs.js";
import type { Evaluation, Input } from "../search/landscape.js";
import { confirm } from "../search/measure.js";
import { exactExpectation } from "../simulator/expectation.js";
import type { Instance, Model } from "../simulator/problem.js";
import { DEFAULT_SEED } from "../simulator/random.js";
import { ratioOf } from "../simulator/ratio.js";
import { type RunRecord, type RunResult, recordOf } from "../simulator/result.js";
import { summarize } from "../simulator/summary.js";
import { runTrials } from "../simulator/trials.js";
import { restart } from "../threads/restarts.js";
import { type Bench, decisive, type Finding, play } from "./bench.js";

/** Runs of a randomized policy on each instance, to estimate its mean. */
const SAMPLES = 200;

/** The shares of a default search that an upper bound faces. */
const [SHORT_SEARCH, THOROUGH_SEARCH] = [1 / 300, 1 / 2];

/** A run with the theorem's additive term taken off. */
function discounted(run: RunRecord, additive: number): RunRecord {
  const less = (amount: number): number => Math.max(0, amount - additive);
  if (run.objective === "min") return { ...run, value: less(run.value) };
  return {
    ...run,
    optimum: { ...run.optimum, lower: less(run.optimum.lower), upper: less(run.optimum.upper) },
  };
}

/** One instance's verdict. It takes the end of the optimum's interval that is worse for the policy. */
async function judge<M extends Model>(
  bench: Bench<M>,
  claim: UpperBound<M>,
  result: RunResult<M>,
): Promise<Finding> {
  const additive = claim.additive?.(result.instance) ?? 0;
  const where = `${result.source}, seed ${result.seed}`;
  const limit = claim.bound + ROUNDING;
  const exact = result.randomized
    ? exactExpectation(bench.problem, claim.policy, result.instance, SAMPLES)
    : result.value;
  if (exact !== undefined) {
    const { objective, value, optimum } = discounted({ ...result, value: exact }, additive);
    const measured = ratioOf(objective, value, optimum).upper;
    return { measured, passes: measured <= limit, where, example: result };
  }
  const samples: RunRecord[] = [];
  const repeated = { ...bench, policies: [claim.policy], adversary: result.instance, seed: result.seed };
  for await (const sample of runTrials({ ...repeated, trials: SAMPLES })) {
    samples.push(discounted(recordOf(sample), additive));
  }
  return judgeMeans(claim, samples, where);
}

function judgeMeans({ bound }: { bound: number }, samples: readonly RunRecord[], where: string): Finding {
  const { ratio, confidence = ratio } = summarize(samples);
  // Sampling error alone must not fail a claim, so the mean may exceed the bound by two margins.
  const margin = confidence.upper - ratio.upper;
  return { measured: ratio.upper, passes: ratio.upper - 2 * margin <= bound + ROUNDING, where };
}

async function searchCounterexample<M extends Model>(
  bench: Bench<M>,
  claim: UpperBound<M>,
  domain: Exclude<UpperBound<M>["domain"], string>,
): Promise<Instance<M>> {
  const { problem, seed = DEFAULT_SEED } = bench;
  const { policy, additive } = claim;
  const mutations = mutationsFor(problem);
  const target = {
    problem,
    mutations,
    policy,
    seed,
    additive,
    setup: domain.setup ?? {},
    restrict: domain.restrict,
  };
  const evaluations = Math.ceil(mutations.evaluations * (bench.thorough ? THOROUGH_SEARCH : SHORT_SEARCH));
  const isStopped = (): boolean => false;
  const { best } = await restart<Evaluation<Input<M>>>({
    evaluations,
    width: 1,
    isStopped,
    climb: (chain) => anneal(target, singleInputs(target), chain, isStopped),
  });
  return confirm(target, best.candidate);
}

export async function testUpperBound<M extends Model>(
  bench: Bench<M>,
  claim: UpperBound<M>,
): Promise<Finding> {
  const findings: Finding[] = [];
  if (claim.domain === "random order") {
    for (const scenario of claim.scenarios) {
      const samples: RunRecord[] = [];
      let example: RunResult | undefined;
      for await (const result of play(bench, claim.policy, scenario)) {
        example ??= result;
        samples.push(recordOf(result));
      }
      findings.push({ ...judgeMeans(claim, samples, scenario.adversary.label), example });
    }
    return decisive(findings, -1);
  }
  for (const scenario of claim.scenarios) {
    for await (const result of play(bench, claim.policy, scenario))
      findings.push(await judge(bench, claim, result));
  }
  if (claim.domain === "these inputs") return decisive(findings, -1);
  const instance = await searchCounterexample(bench, claim, claim.domain);
  for await (const result of runTrials({ ...bench, policies: [claim.policy], adversary: instance })) {
    const finding = await judge(bench, claim, result);
    findings.push({
      ...finding,
      where: finding.passes ? "an input found by search" : JSON.stringify(instance),
    });
  }
  return decisive(findings, -1);
}
