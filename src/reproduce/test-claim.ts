import { linearRegression, sampleCorrelation } from "simple-statistics";
import type { Claim, Growth, LowerBound, Scenario, UpperBound } from "../modelling/claim.js";
import { mutationsFor } from "../modelling/default-mutations.js";
import { anneal } from "../search/anneal.js";
import { confirm, type Evaluation } from "../search/evaluate.js";
import { InputError } from "../simulator/errors.js";
import { exactExpectation } from "../simulator/expectation.js";
import { Feed } from "../simulator/feed.js";
import type { Policy } from "../simulator/policy.js";
import type { Instance, Model, Problem } from "../simulator/problem.js";
import { DEFAULT_SEED, type Seed } from "../simulator/random.js";
import { ratioOf } from "../simulator/ratio.js";
import { type RunRecord, type RunResult, recordOf } from "../simulator/result.js";
import { summarize } from "../simulator/summary.js";
import { runTrials } from "../simulator/trials.js";
import { restart } from "../threads/restarts.js";

/** What rounding may add to a ratio, or take from it. */
const ROUNDING = 1e-9;

/** Runs of a randomized policy on each instance, to estimate its mean. */
const SAMPLES = 200;

/** The shares of a default search that an upper bound faces. */
const [SHORT_SEARCH, THOROUGH_SEARCH] = [1 / 300, 1 / 2];

/** A straight line must explain this share of the variance before its slope means anything. */
const MIN_FIT = 0.9;

export interface Outcome {
  readonly claim: string;
  readonly problem: string;
  readonly kind: Claim["kind"];
  readonly bound: number | string;
  /** The least ratio forced, the worst ratio seen, or the least slope. Null for a quoted claim. */
  readonly measured: number | null;
  readonly verdict: "reproduced" | "consistent" | "quoted" | "failed";
  readonly tolerance?: number;
  /** Where `measured` was found. */
  readonly where?: string;
  readonly statement: string;
  readonly citation: string;
  readonly basis: Claim["basis"];
}

export interface Bench<M extends Model> {
  readonly problem: Problem<M>;
  /** The policies that a claim about all policies is tested on. */
  readonly policies: readonly Policy<M>[];
  readonly seed?: Seed;
  readonly timeLimit?: number;
  readonly thorough?: boolean;
}

/** An outcome with the evidence behind it, for the report. */
export interface Tested {
  readonly outcome: Outcome;
  /** The run that decided the claim, or the first of those that did. */
  readonly example?: RunResult;
  /** For a growth claim, each policy's ratio against the scale. */
  readonly growth?: readonly {
    readonly label: string;
    readonly points: readonly { x: number; y: number }[];
  }[];
}

interface Finding extends Omit<Tested, "outcome"> {
  readonly measured: number;
  readonly passes: boolean;
  readonly where: string;
}

function play<M extends Model>(
  bench: Bench<M>,
  policy: Policy<M>,
  { adversary, setup, trials }: Scenario<M>,
): AsyncGenerator<RunResult<M>> {
  return runTrials({ ...bench, policies: [policy], adversary, setup, trials, warn: () => {} });
}

/** The deterministic policies that can play in a scenario. */
function opponents<M extends Model>(bench: Bench<M>, { adversary, setup }: Scenario<M>): Policy<M>[] {
  const played = Feed.of(bench.problem, adversary, setup, DEFAULT_SEED).setup;
  return bench.policies.filter((policy) => !policy.randomized && policy.requires(played) === undefined);
}

/** The proved end of the ratio that a scenario forces, which is a ratio of means if it has several trials; and its first run. */
async function forced<M extends Model>(
  bench: Bench<M>,
  policy: Policy<M>,
  scenario: Scenario<M>,
): Promise<{ measured: number; example?: RunResult }> {
  const runs: RunRecord[] = [];
  let example: RunResult | undefined;
  for await (const result of play(bench, policy, scenario)) {
    example ??= result;
    runs.push(recordOf(result));
  }
  const { ratio, value } = summarize(runs);
  return { measured: "isAbsolute" in scenario && scenario.isAbsolute ? value : ratio.lower, example };
}

/** The finding that decides a claim: a failing one if there is one, and the first in `order` of those. */
function decisive(findings: readonly Finding[], order: 1 | -1): Finding {
  if (findings.length === 0) throw new InputError("a claim must run at least one policy on one input");
  return findings.toSorted(
    (a, b) => Number(a.passes) - Number(b.passes) || order * (a.measured - b.measured),
  )[0];
}

async function testLowerBound<M extends Model>(bench: Bench<M>, claim: LowerBound<M>): Promise<Finding> {
  const findings: Finding[] = [];
  for (const policy of claim.policies ?? opponents(bench, claim)) {
    const { measured, example } = await forced(bench, policy, claim);
    findings.push({
      example,
      measured,
      passes: measured >= claim.bound - claim.tolerance - ROUNDING,
      where: policy.label,
    });
  }
  return decisive(findings, 1);
}

async function testGrowth<M extends Model>(bench: Bench<M>, claim: Growth<M>): Promise<Finding> {
  if (claim.sizes.length < 4) throw new InputError(`claim "${claim.id}" needs at least four sizes`);
  const scales = claim.sizes.map((size) => claim.scale(size));
  const growth: NonNullable<Tested["growth"]>[number][] = [];
  const findings: Finding[] = [];
  for (const policy of claim.policies ?? opponents(bench, claim.scenario(claim.sizes[0]))) {
    const runs = [];
    for (const size of claim.sizes) runs.push(await forced(bench, policy, claim.scenario(size)));
    const ratios = runs.map(({ measured }) => measured);
    growth.push({ label: policy.label, points: scales.map((x, at) => ({ x, y: ratios[at] })) });
    const unbounded = ratios.at(-1) === Infinity;
    const measured = unbounded
      ? Infinity
      : linearRegression(scales.map((scale, at) => [scale, ratios[at]])).m;
    // Growth that bends upwards is no worse for missing the line.
    const [before, last] = [ratios.length - 2, ratios.length - 1];
    const lastSlope = (ratios[last] - ratios[before]) / (scales[last] - scales[before]);
    const fits = unbounded || lastSlope >= measured || sampleCorrelation(scales, ratios) ** 2 >= MIN_FIT;
    findings.push({
      measured,
      growth,
      example: runs[0].example,
      passes: fits && measured >= claim.bound - claim.tolerance - ROUNDING,
      where: policy.label,
    });
  }
  return decisive(findings, 1);
}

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
  const { best } = await restart<Evaluation<M>>({
    evaluations,
    width: 1,
    isStopped,
    climb: (chain) => anneal(target, chain, isStopped),
  });
  return confirm(target, best);
}

async function testUpperBound<M extends Model>(bench: Bench<M>, claim: UpperBound<M>): Promise<Finding> {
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

/** Runs the experiment behind a claim. */
export async function testClaim<M extends Model>(bench: Bench<M>, claim: Claim<M>): Promise<Tested> {
  const { id, kind, bound, statement, citation, basis } = claim;
  const head = { claim: id, problem: bench.problem.id, kind, bound };
  const source = { statement, citation, basis };
  if (claim.kind === "quoted") return { outcome: { ...head, measured: null, verdict: "quoted", ...source } };
  const { measured, passes, where, ...evidence } = await (claim.kind === "upper-bound"
    ? testUpperBound(bench, claim)
    : claim.kind === "growth"
      ? testGrowth(bench, claim)
      : testLowerBound(bench, claim));
  const verdict = !passes ? "failed" : claim.kind === "upper-bound" ? "consistent" : "reproduced";
  const tolerance = "tolerance" in claim ? claim.tolerance : undefined;
  return { outcome: { ...head, measured, verdict, tolerance, where, ...source }, ...evidence };
}
