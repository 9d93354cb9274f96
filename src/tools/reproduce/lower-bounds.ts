import { linearRegression, sampleCorrelation } from "simple-statistics";
import { ROUNDING, sumOf } from "../../base/numbers/rounding.js";
import type { Growth, Limit, LowerBound, Scenario } from "../../modelling/claim.js";
import { InputError } from "../../simulator/errors.js";
import { Feed } from "../../simulator/feed.js";
import type { Policy } from "../../simulator/policy.js";
import type { Model } from "../../simulator/problem.js";
import { DEFAULT_SEED } from "../../simulator/random.js";
import { type RunRecord, recordOf } from "../../simulator/result.js";
import { summarize } from "../../simulator/summary.js";
import type { Refutation } from "../refute/refutation.js";
import type { Against } from "../refute/response-search.js";
import { type Approach, type Bench, decisive, type Measurement, play } from "./bench.js";
import { bestReply, face, facesReplies, whereOf } from "./responses.js";

/** A straight line must explain this share of the variance before its slope means anything. */
const MIN_FIT = 0.9;

/** Each size may leave at most this share of the gap that the size before left to a limit. */
const CLOSING = 3 / 4;

/** The deterministic policies that can play in a scenario. */
export function opponents<M extends Model>(bench: Bench<M>, { adversary, setup }: Scenario<M>): Policy<M>[] {
  const played = Feed.of(bench.problem, adversary, setup, DEFAULT_SEED).setup;
  return bench.policies.filter((policy) => !policy.randomized && policy.requires(played) === undefined);
}

/** The proved end of the ratio that a scenario forces, which is a ratio of means if it has several trials. */
async function forced<M extends Model>(
  bench: Bench<M>,
  policy: Policy<M>,
  scenario: Scenario<M>,
): Promise<number> {
  const runs: RunRecord[] = [];
  for await (const result of play(bench, policy, scenario)) runs.push(recordOf(result));
  const { ratio, value } = summarize(runs);
  return "isAbsolute" in scenario && scenario.isAbsolute ? value : ratio.lower;
}

/** What the listed policies and the replies come to together. A figure from another size counts only where it fails. */
function together(
  listed: readonly Measurement[],
  faced: Measurement | undefined,
  isSameSize: boolean,
): Measurement {
  if (!faced) return { ...decisive(listed, 1), against: "listed" };
  const isLess = listed.every(({ measured }) => faced.measured < measured - ROUNDING);
  const counts = !faced.passes || listed.length === 0 || (isSameSize && isLess);
  const { measured, passes, where, growth } = decisive(counts ? [...listed, faced] : listed, 1);
  return {
    measured,
    passes,
    where,
    faced: faced.faced,
    growth: growth ?? listed[0]?.growth,
    against: faced.against,
    replies: faced.replies,
  };
}

export async function testLowerBound<M extends Model>(
  bench: Bench<M>,
  claim: LowerBound<M>,
): Promise<Measurement> {
  const { small = {} } = claim;
  const isSameSize = !small.adversary && !small.setup;
  const trial = {
    ...claim,
    ...small,
    adversary: small.adversary ?? claim.adversary,
    setup: { ...claim.setup, ...small.setup },
  };
  const asked =
    small.bound === undefined
      ? { bound: claim.bound, tolerance: small.tolerance ?? claim.tolerance }
      : { bound: small.bound, tolerance: small.tolerance };
  const faced = facesReplies(bench, claim) ? await face(bench, trial, asked) : undefined;
  const findings: Measurement[] = [];
  // Where every policy has met every outcome of a distribution, a sample would only add its noise.
  if (!(faced?.isExact && isSameSize))
    for (const policy of claim.policies ?? opponents(bench, claim)) {
      const measured = await forced(bench, policy, claim);
      const passes = measured >= claim.bound - claim.tolerance - ROUNDING;
      findings.push({ measured, passes, where: policy.label });
    }
  const finding = together(findings, faced, isSameSize);
  return claim.limit ? withLimit(bench, claim, claim.limit, finding) : finding;
}

/** A tolerance at one size would also pass a ratio that stalls just below its limit. So the gap must shrink from size to size. */
async function withLimit<M extends Model>(
  bench: Bench<M>,
  claim: LowerBound<M>,
  { value = claim.bound, sizes, scenario }: Limit<M>,
  finding: Measurement,
): Promise<Measurement> {
  const points: Approach["sizes"][number][] = [];
  for (const size of sizes) {
    let measured = Infinity;
    for (const policy of claim.policies ?? opponents(bench, scenario(size)))
      measured = Math.min(
        measured,
        await forced(bench, policy, { ...scenario(size), ...(claim.isAbsolute && { isAbsolute: true }) }),
      );
    points.push({ size, measured });
  }
  const gaps = points.map(({ measured }) => Math.max(0, value - measured));
  const stall = gaps.findIndex((gap, at) => gap > CLOSING * gaps[at - 1] + ROUNDING);
  const limit = { value, sizes: points };
  if (stall < 0 || !finding.passes) return { ...finding, limit };
  const where = `size ${sizes[stall]}, whose gap to the limit is ${gaps[stall]}, after ${gaps[stall - 1]} at size ${sizes[stall - 1]}`;
  return { ...finding, passes: false, where, limit };
}

function slopeOf(
  { bound, tolerance }: Growth<Model>,
  scales: number[],
  ratios: number[],
): Pick<Measurement, "measured" | "passes"> {
  if (ratios.at(-1) === Infinity) return { measured: Infinity, passes: true };
  const measured = linearRegression(scales.map((scale, at) => [scale, ratios[at]])).m;
  // Growth that bends upwards is no worse for missing the line.
  const [before, last] = [ratios.length - 2, ratios.length - 1];
  const lastSlope = (ratios[last] - ratios[before]) / (scales[last] - scales[before]);
  const fits = lastSlope >= measured || sampleCorrelation(scales, ratios) ** 2 >= MIN_FIT;
  return { measured, passes: fits && measured >= bound - tolerance - ROUNDING };
}

export async function testGrowth<M extends Model>(bench: Bench<M>, claim: Growth<M>): Promise<Measurement> {
  if (claim.sizes.length < 4) throw new InputError(`claim "${claim.id}" needs at least four sizes`);
  const scales = claim.sizes.map((size) => claim.scale(size));
  const growth: NonNullable<Measurement["growth"]>[number][] = [];
  const line = (label: string, ratios: number[]): Measurement => {
    growth.push({ label, points: scales.map((x, at) => ({ x, y: ratios[at] })) });
    return { ...slopeOf(claim, scales, ratios), growth, where: label };
  };
  const findings: Measurement[] = [];
  for (const policy of claim.policies ?? opponents(bench, claim.scenario(claim.sizes[0]))) {
    const ratios: number[] = [];
    for (const size of claim.sizes) ratios.push(await forced(bench, policy, claim.scenario(size)));
    findings.push(line(policy.label, ratios));
  }
  if (!facesReplies(bench, claim)) return together(findings, undefined, true);

  const { size, bound, tolerance, evaluations } = claim.small ?? {};
  if (size !== undefined && bound !== undefined)
    return together(
      findings,
      await face(bench, { ...claim.scenario(size), evaluations }, { bound, tolerance }),
      false,
    );
  const results: Refutation[] = [];
  for (const each of claim.sizes)
    results.push(await bestReply(bench, { ...claim.scenario(each), evaluations }));
  const faulty = results.find(({ fault }) => fault !== undefined);
  const slope = line(
    "the best responses found",
    results.map(({ ratio }) => ratio.lower),
  );
  const isAll = (against: Against): boolean => results.every((result) => result.against === against);
  const faced: Measurement = {
    ...slope,
    ...(faulty && { passes: false, where: whereOf(faulty) }),
    faced: { scenario: claim.scenario(claim.sizes[0]), result: results[0] },
    against: isAll("all") ? "all" : isAll("listed") ? "listed" : "search",
    replies: {
      adversary: claim.scenario(claim.sizes[0]).adversary.name,
      measured: slope.measured,
      bound: claim.bound,
      plays: sumOf(results, ({ plays }) => plays),
    },
  };
  return together(findings, faced, true);
}
