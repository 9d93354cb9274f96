import type { Interval } from "./contracts.js";
import type { EndEvent } from "./events.js";
import { isAugmented } from "./offline.js";
import { type Optimum, Scales } from "./optimum.js";
import { errorOf } from "./parts/predictions.js";
import type { Instance, Model } from "./problem.js";
import type { Seed } from "./random.js";
import { ratioOf } from "./values.js";

/** The figures of one run, without the bulk of its instance and solutions. */
export interface RunRecord {
  readonly problem: string;
  readonly policy: string;
  readonly source: string;
  /** The seed that replays this run. */
  readonly seed: Seed;
  readonly requests: number;
  readonly objective: "min" | "max";
  readonly value: number;
  readonly optimum: Interval & { readonly method: string };
  readonly ratio: Interval;
  /** Whether the policy is randomized, which makes this run one sample. */
  readonly randomized: boolean;
  /** Whether the adversary saw the policy's decisions. */
  readonly adaptive: boolean;
  /** Whether the input was drawn or shuffled at random. */
  readonly randomInput: boolean;
  /** Where the model can only give a cost a little too low: by how much at most. The ratio's upper end allows for it. */
  readonly shortfall?: number;
  /** Where requests have predictions: how far those are from the truth. */
  readonly error?: number;
  /** Further figures that the model reports. */
  readonly measures?: Readonly<Record<string, number>>;
}

/** The figures of one run, with its instance, the policy's solution and the best offline one. */
export interface RunResult<M extends Model = Model> extends RunRecord {
  readonly optimum: Optimum<M>;
  /** The input as it was played. It replays to the same value. */
  readonly instance: Instance<M>;
  readonly solution: M["solution"];
}

/** The optimum as a run has narrowed it, and the run's ratio. */
export function standingOf<M extends Model>(
  end: EndEvent<M>,
  found: Optimum<M>,
): Pick<RunResult<M>, "optimum" | "ratio" | "shortfall"> {
  const { problem, instance, solution, value } = end;
  // The policy's solution is an offline solution too, unless the model gave the policy more power.
  const scales = new Scales(problem, instance);
  const hasMorePower = isAugmented(problem, instance, solution);
  const known = hasMorePower ? found : scales.tighten(found, end, "the policy");
  const doubt = problem.doubt?.(instance, solution) ?? 1;
  const optimum =
    doubt > 1
      ? {
          ...known,
          upper: known.upper * doubt,
          method: `${known.method}; widened, as the value is only a bound`,
        }
      : known;
  const { lower } = ratioOf(problem.objective, value, optimum, scales.magnitude);
  const shortfall = problem.shortfall?.(instance, solution);
  const { upper } = ratioOf(problem.objective, value + (shortfall ?? 0), optimum, scales.magnitude);
  // Without more power, only rounding can have put a policy ahead of the optimum.
  const least = hasMorePower || doubt > 1 ? 0 : 1;
  return { optimum, ratio: { lower: Math.max(lower, least), upper: Math.max(upper, least) }, shortfall };
}

export function resultOf<M extends Model>(end: EndEvent<M>, found: Optimum<M>): RunResult<M> {
  const { problem, policy, source, seed, instance, solution, value, randomized, adaptive, randomInput } = end;
  const { optimum, ratio, shortfall } = standingOf(end, found);
  const error = errorOf(problem.predictions, instance);
  return {
    problem: problem.id,
    policy,
    source,
    seed,
    requests: instance.requests.length,
    objective: problem.objective,
    value,
    optimum,
    ratio,
    randomized,
    adaptive,
    randomInput,
    ...(shortfall !== undefined && { shortfall }),
    ...(error !== undefined && { error }),
    ...(problem.measures && { measures: problem.measures(instance, solution) }),
    instance,
    solution,
  };
}

export function recordOf({ instance: _instance, solution: _solution, ...figures }: RunResult): RunRecord {
  const { lower, upper, method } = figures.optimum;
  return { ...figures, optimum: { lower, upper, method } };
}
