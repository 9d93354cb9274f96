import { linearRegression, sampleCorrelation } from "simple-statistics";
import type { Growth, LowerBound, Scenario } from "../modelling/claim.js";
import { ROUNDING } from "../numbers/tolerance.js";
import { InputError } from "../simulator/errors.js";
import { Feed } from "../simulator/feed.js";
import type { Policy } from "../simulator/policy.js";
import type { Model } from "../simulator/problem.js";
import { DEFAULT_SEED } from "../simulator/random.js";
import { type RunRecord, type RunResult, recordOf } from "../simulator/result.js";
import { summarize } from "../simulator/summary.js";
import { type Bench, decisive, type Finding, play } from "./bench.js";

/** A straight line must explain this share of the variance before its slope means anything. */
const MIN_FIT = 0.9;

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

export async function testLowerBound<M extends Model>(
  bench: Bench<M>,
  claim: LowerBound<M>,
): Promise<Finding> {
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

export async function testGrowth<M extends Model>(bench: Bench<M>, claim: Growth<M>): Promise<Finding> {
  if (claim.sizes.length < 4) throw new InputError(`claim "${claim.id}" needs at least four sizes`);
  const scales = claim.sizes.map((size) => claim.scale(size));
  const growth: NonNullable<Finding["growth"]>[number][] = [];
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
