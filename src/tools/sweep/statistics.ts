import {
  linearRegression,
  mean,
  quantile,
  sampleCorrelation,
  sampleStandardDeviation,
} from "simple-statistics";
import { nearlyEqual } from "../../base/numbers/rounding.js";
import { studentQuantile } from "../../base/numbers/student.js";
import type { Interval } from "../../simulator/problem.js";
import type { Seed } from "../../simulator/random.js";
import type { RunRecord } from "../../simulator/result.js";
import { type Summary, summarize } from "../../simulator/summary.js";

export interface Estimate {
  readonly mean: number;
  /** Student's 95% interval. It takes two finite values or more. */
  readonly confidence?: Interval;
}

function estimate(values: number[]): Estimate {
  if (!values.every(Number.isFinite)) return { mean: values.reduce((sum, value) => sum + value, 0) };
  const centre = mean(values);
  if (values.length < 2) return { mean: centre };
  const margin =
    (studentQuantile(values.length - 1) * sampleStandardDeviation(values)) / Math.sqrt(values.length);
  return { mean: centre, confidence: { lower: centre - margin, upper: centre + margin } };
}

/** A summary, whose `ratio` is the ratio of the means, with figures about the single runs' ratios. */
export interface Statistics extends Summary {
  /** The largest ratio, and the run that proves its lower end. */
  readonly worst: Interval & { readonly seed: Seed; readonly source: string };
  readonly meanRatio: Interval;
  readonly meanRatioConfidence?: Interval;
  readonly quantiles: { readonly p10: Interval; readonly median: Interval; readonly p90: Interval };
}

/** Where optima are intervals, so is each figure: it is computed from the lower ends, and from the upper ones. */
export function describeRuns(runs: readonly RunRecord[]): Statistics {
  const summary = summarize(runs);
  const [lowers, uppers] = [runs.map(({ ratio }) => ratio.lower), runs.map(({ ratio }) => ratio.upper)];
  const { ratio, seed, source } = runs.reduce((worst, run) =>
    run.ratio.lower > worst.ratio.lower ? run : worst,
  );
  const [below, above] = [estimate(lowers), estimate(uppers)];
  // Interpolating between two infinite ratios gives NaN.
  const at = (values: number[], share: number): number =>
    Number.isNaN(quantile(values, share)) ? Infinity : quantile(values, share);
  const [p10, median, p90] = [0.1, 0.5, 0.9].map((share) => ({
    lower: at(lowers, share),
    upper: at(uppers, share),
  }));
  return {
    ...summary,
    worst: { lower: ratio.lower, upper: uppers.reduce((most, each) => Math.max(most, each)), seed, source },
    meanRatio: { lower: below.mean, upper: above.mean },
    meanRatioConfidence: below.confidence &&
      above.confidence && { lower: below.confidence.lower, upper: above.confidence.upper },
    quantiles: { p10, median, p90 },
  };
}

/** `mean` is that of the first policy's value less the second's. */
export interface Comparison extends Estimate {
  readonly pairs: number;
  /** How often the first policy was better, as good, and worse. */
  readonly wins: number;
  readonly ties: number;
  readonly losses: number;
}

/** Compares two policies on the inputs that both have played. Against an adaptive adversary there are no such inputs. */
export function compareRuns(
  first: readonly RunRecord[],
  second: readonly RunRecord[],
): Comparison | undefined {
  const keyOf = ({ source, seed }: RunRecord): string => JSON.stringify([source, seed]);
  const others = new Map(second.map((run) => [keyOf(run), run]));
  const differences = first.flatMap((run) => {
    const other = run.adaptive ? undefined : others.get(keyOf(run));
    return other ? [nearlyEqual(run.value, other.value) ? 0 : run.value - other.value] : [];
  });
  if (differences.length === 0) return undefined;
  const better = first[0].objective === "min" ? -1 : 1;
  const [wins, ties, losses] = [better, 0, -better].map(
    (sign) => differences.filter((each) => Math.sign(each) === sign).length,
  );
  return { pairs: differences.length, ...estimate(differences), wins, ties, losses };
}

export interface Fit {
  /** The asymptotic ratio c, and the additive term b. */
  readonly ratio: number;
  readonly additive: number;
  readonly rSquared: number;
  /** Whether every optimum was proved. If not, the fit takes the best solutions found. */
  readonly exact: boolean;
}

const pointOf = ({ objective, value, optimum }: RunRecord): number[] =>
  objective === "min" ? [optimum.upper, value] : [value, optimum.lower];

/** The least-squares line ALG = c·OPT + b; for a profit, OPT = c·ALG + b. It takes three different sizes. */
export function fitRatio(runs: readonly RunRecord[]): Fit | undefined {
  const points = runs.map(pointOf);
  const [xs, ys] = [0, 1].map((axis) => points.map((point) => point[axis]));
  if (new Set(xs).size < 3) return undefined;
  const { m, b } = linearRegression(points);
  const rSquared = new Set(ys).size === 1 ? 1 : sampleCorrelation(xs, ys) ** 2;
  return {
    ratio: m,
    additive: b,
    rSquared,
    exact: runs.every(({ optimum }) => optimum.lower === optimum.upper),
  };
}

/** Two slopes that differ by more than this share are not those of one line, unless chance explains it. */
const BEND = 0.1;

/**
 * The slopes from the smallest size to the middle one, and from there to the largest, if they show that the runs lie on no line.
 * Each size has the runs that differ only by chance.
 */
export function bendIn(
  sizes: readonly (readonly RunRecord[])[],
  slope: number,
): readonly [number, number] | undefined {
  const centres = sizes
    .map((runs) => {
      const points = runs.map(pointOf);
      const residuals = points.map(([x, y]) => y - slope * x);
      const error = runs.length > 1 ? sampleStandardDeviation(residuals) / Math.sqrt(runs.length) : 0;
      return { x: mean(points.map(([x]) => x)), y: mean(points.map(([, y]) => y)), error };
    })
    .sort((a, b) => a.x - b.x);
  const [first, last] = [centres[0], centres[centres.length - 1]];
  const between = centres.filter(({ x }) => first.x < x && x < last.x);
  const gapOf = ({ x }: typeof first): number => Math.abs(x - (first.x + last.x) / 2);
  const [middle] = between.sort((a, b) => gapOf(a) - gapOf(b));
  if (!middle) return undefined;
  const [early, late] = [
    [first, middle],
    [middle, last],
  ].map(([from, to]) => ({
    slope: (to.y - from.y) / (to.x - from.x),
    error: (from.error + to.error) / (to.x - from.x),
  }));
  const allowed =
    BEND * Math.min(Math.abs(early.slope), Math.abs(late.slope)) + 2 * (early.error + late.error);
  return Math.abs(late.slope - early.slope) > allowed ? [early.slope, late.slope] : undefined;
}
