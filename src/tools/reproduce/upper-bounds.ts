import { ROUNDING } from "../../base/numbers/rounding.js";
import type { RunFigure, UpperBound } from "../../modelling/claim.js";
import { isFigure } from "../../modelling/parse-claims.js";
import { InputError } from "../../simulator/errors.js";
import { playMatch } from "../../simulator/match.js";
import { boundOptimum } from "../../simulator/optimum.js";
import type { Policy } from "../../simulator/policy.js";
import type { Instance, Interval, Model } from "../../simulator/problem.js";
import { DEFAULT_SEED, trialSeed } from "../../simulator/random.js";
import { type RunRecord, type RunResult, recordOf, resultOf } from "../../simulator/result.js";
import { playPlainly } from "../../simulator/run.js";
import type { FixedInput } from "../../simulator/sources.js";
import { summarize } from "../../simulator/summary.js";
import { ratioOf } from "../../simulator/values.js";
import { exactExpectation } from "../engine/expectation.js";
import { numberOfRatio } from "../prove/whole-numbers.js";
import { type Bench, decisive, type Foiled, type Measurement, play } from "./bench.js";
import { searchesFor } from "./counterexample.js";
import { proofOfClaim } from "./proofs.js";

/** Runs of a randomized policy on each instance, to estimate its mean. */
const SAMPLES = 200;

/** A counterexample of more requests is not spelt out. */
const MOST_SHOWN = 100;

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
function judge<M extends Model>(
  { problem }: Bench<M>,
  claim: UpperBound<M>,
  result: RunResult<M>,
  interval: Interval = result.optimum,
): Measurement {
  const { policy, bound } = claim;
  const { instance, source, seed } = result;
  const where = `${source}, seed ${seed}`;
  if (claim.figure) {
    const measured = claim.figure.of(result);
    return { measured, passes: measured <= bound + ROUNDING, where };
  }
  const additive = claim.additive?.(instance) ?? 0;
  const recordWith = (value: number): RunRecord =>
    discounted(
      { ...recordOf(result), value, optimum: { ...interval, method: result.optimum.method } },
      additive,
    );
  const exact = result.randomized ? exactExpectation(problem, policy, instance, SAMPLES) : result.value;
  if (exact !== undefined) {
    const { objective, value, optimum, shortfall = 0 } = recordWith(exact);
    const measured = ratioOf(objective, value + shortfall, optimum).upper;
    return { measured, passes: measured <= bound + ROUNDING, where };
  }
  // A search has chosen its input for the luck of the first seeds.
  const sample = (trial: number): number =>
    playPlainly(
      { problem, policy, seed: trialSeed(`${seed} afresh`, trial) },
      { instance, source, randomInput: false },
    ).value;
  return judgeMeans(
    claim,
    Array.from({ length: SAMPLES }, (_, trial) => recordWith(sample(trial))),
    where,
  );
}

function judgeMeans({ bound }: { bound: number }, samples: readonly RunRecord[], where: string): Measurement {
  const { ratio, confidence = ratio } = summarize(samples);
  // Sampling error alone must not fail a claim, so the mean may exceed the bound by two margins.
  const margin = confidence.upper - ratio.upper;
  return { measured: ratio.upper, passes: ratio.upper - 2 * margin <= bound + ROUNDING, where };
}

async function playOn<M extends Model>(
  bench: Bench<M>,
  policy: Policy<M>,
  input: FixedInput<M>,
): Promise<RunResult<M>> {
  const { problem, seed = DEFAULT_SEED } = bench;
  const end = playMatch({ problem, policy, seed, input });
  return resultOf(end, await boundOptimum(problem, input.instance, bench, input.witness));
}

async function judgeFind<M extends Model>(
  bench: Bench<M>,
  claim: UpperBound<M>,
  input: FixedInput<M>,
): Promise<Measurement> {
  const result = await playOn(bench, claim.policy, input);
  bench.gallery?.open()(result);
  // A search is drawn to inputs whose optimum is hard to bound. It must prove its case, by the feasible end.
  const feasible = result.optimum[bench.problem.objective === "min" ? "upper" : "lower"];
  const finding = judge(bench, claim, result, { lower: feasible, upper: feasible });
  const isShown = !finding.passes && result.requests <= MOST_SHOWN;
  return { ...finding, where: isShown ? JSON.stringify(input.instance) : input.source };
}

function expectWithin(
  maxError: number | undefined,
  { error, source }: Pick<RunRecord, "error" | "source">,
): void {
  if (maxError === undefined || (error !== undefined && error <= maxError)) return;
  throw new InputError(
    `the claim is about errors up to ${maxError}, but the input of ${source} has ${error === undefined ? "no predictions" : `the error ${error}`}; give its scenario a predictor`,
  );
}

/** The steps of an upper bound's experiment, each with its verdict. */
async function* experiment<M extends Model>(
  bench: Bench<M>,
  claim: UpperBound<M>,
): AsyncGenerator<Measurement> {
  const { policy, domain } = claim;
  for (const scenario of claim.scenarios) {
    const samples: RunRecord[] = [];
    for await (const result of play(bench, policy, scenario)) {
      if (typeof domain !== "string") expectWithin(domain.maxError, result);
      if (domain === "random order") samples.push(recordOf(result));
      else yield judge(bench, claim, result);
    }
    if (domain === "random order") yield judgeMeans(claim, samples, scenario.adversary.label);
  }
  if (typeof domain === "string") return;
  for (const search of searchesFor(bench, claim, domain)) {
    let isRefuted = false;
    for await (const input of search) {
      const finding = await judgeFind(bench, claim, input);
      isRefuted ||= !finding.passes;
      yield finding;
    }
    if (isRefuted) return;
  }
}

async function tryFoil<M extends Model>(
  bench: Bench<M>,
  claim: UpperBound<M>,
  foil: Policy<M> | RunFigure<M>,
): Promise<Foiled> {
  const wrong = isFigure(foil) ? { ...claim, figure: foil } : { ...claim, policy: foil };
  let measured = -Infinity;
  for await (const finding of experiment({ ...bench, gallery: undefined }, wrong)) {
    if (!finding.passes) return { policy: foil.label, caught: true, measured: finding.measured };
    measured = Math.max(measured, finding.measured);
  }
  return { policy: foil.label, caught: false, measured };
}

export async function testUpperBound<M extends Model>(
  bench: Bench<M>,
  claim: UpperBound<M>,
): Promise<Measurement> {
  const findings: Measurement[] = [];
  for await (const finding of experiment(bench, claim)) findings.push(finding);
  const { proof, inputs = [] } = (await proofOfClaim(bench.problem, claim as UpperBound<Model>)) ?? {};
  const source = "the worst input of its proof";
  if (proof?.holds === false)
    findings.push({ measured: numberOfRatio(proof.ratio), passes: false, where: source });
  // The ratio is within the bound, but the input that needs the proof's constant may exceed the claim's.
  for (const instance of proof?.holds === null ? (inputs as Instance<M>[]) : [])
    findings.push(
      judge(bench, claim, await playOn(bench, claim.policy, { instance, source, randomInput: false })),
    );
  return { ...decisive(findings, -1), proof, foil: claim.foil && (await tryFoil(bench, claim, claim.foil)) };
}
