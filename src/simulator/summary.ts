import { mean, sampleVariance } from "simple-statistics";
import { studentQuantile } from "../base/numbers/student.js";
import type { Interval } from "./contracts.js";
import { InputError } from "./errors.js";
import type { RunRecord } from "./result.js";
import { quotient, ratioOf } from "./values.js";

/** Several runs as one: means of their figures, and the ratio of those means. */
export interface Summary extends RunRecord {
  readonly trials: number;
  /** A 95% confidence interval for the ratio of expectations. It takes two runs or more. */
  readonly confidence?: Interval;
}

/** The half-width of the interval for mean(top)/mean(bottom), by the delta method. */
function margin(top: number[], bottom: number[]): number {
  const ratio = quotient(mean(top), mean(bottom));
  if (!Number.isFinite(ratio)) return Infinity;
  const residuals = top.map((value, index) => value - ratio * bottom[index]);
  const error = Math.sqrt(sampleVariance(residuals) / top.length);
  return error === 0 ? 0 : (studentQuantile(top.length - 1) * error) / mean(bottom);
}

function confidenceOf(runs: readonly RunRecord[], ratio: Interval): Interval {
  const values = runs.map(({ value }) => value);
  const lowers = runs.map(({ optimum }) => optimum.lower);
  const uppers = runs.map(({ optimum }) => optimum.upper);
  const [below, above] =
    runs[0].objective === "min"
      ? [margin(values, uppers), margin(values, lowers)]
      : [margin(lowers, values), margin(uppers, values)];
  return { lower: below < ratio.lower ? ratio.lower - below : 0, upper: ratio.upper + above };
}

/** The means of the figures of some runs, and the ratio of those means. */
export function meanOf(runs: readonly RunRecord[], meanOfFigures: (figures: number[]) => number): RunRecord {
  const average = (figure: (run: RunRecord) => number): number => {
    const figures = runs.map(figure);
    return figures.every((other) => other === figures[0]) ? figures[0] : meanOfFigures(figures);
  };
  const { problem, policy, source, seed, objective, measures } = runs[0];
  const value = average((run) => run.value);
  const optimum = {
    lower: average((run) => run.optimum.lower),
    upper: average((run) => run.optimum.upper),
    method: [...new Set(runs.map((run) => run.optimum.method))].join(" | "),
  };
  const shortfall = average((run) => run.shortfall ?? 0);
  const ratio = {
    lower: ratioOf(objective, value, optimum).lower,
    upper: ratioOf(objective, value + shortfall, optimum).upper,
  };
  const meanMeasures = Object.keys(measures ?? {}).map((key) => [
    key,
    average((run) => run.measures?.[key] ?? 0),
  ]);
  return {
    problem,
    policy,
    source,
    seed,
    requests: average((run) => run.requests),
    objective,
    value,
    optimum,
    ratio,
    randomized: runs.some((run) => run.randomized),
    adaptive: runs.some((run) => run.adaptive),
    randomInput: runs.some((run) => run.randomInput),
    ...(runs[0].shortfall !== undefined && { shortfall }),
    ...(runs.every((run) => run.error !== undefined) && { error: average((run) => run.error ?? 0) }),
    ...(measures && { measures: Object.fromEntries(meanMeasures) }),
  };
}

/**
 * Folds the runs of one policy. The ratio is the ratio of the means, not the mean of the ratios.
 *
 * @example
 * const runs = [1, 2, 3].map((seed) => run({ problem: binPacking, policy: firstFit, adversary: weibull, seed }));
 * const { ratio, confidence } = summarize(await Promise.all(runs));
 */
export function summarize(runs: readonly RunRecord[]): Summary {
  if (runs.length === 0) throw new InputError("there are no runs to summarize");
  const means = meanOf(runs, mean);
  return {
    ...means,
    trials: runs.length,
    ...(runs.length > 1 && { confidence: confidenceOf(runs, means.ratio) }),
  };
}
