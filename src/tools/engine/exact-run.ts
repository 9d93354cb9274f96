// A randomized policy's expected figures, from a run for each way in which its draws can fall.

import { sumOf } from "../../base/numbers/rounding.js";
import type { Adversary } from "../../simulator/adversary.js";
import { InputError } from "../../simulator/errors.js";
import type { EndEvent } from "../../simulator/events.js";
import { inputOf, type Match } from "../../simulator/match.js";
import { boundOptimum, type OptimumOptions } from "../../simulator/optimum.js";
import type { Policy } from "../../simulator/policy.js";
import type { Predictor } from "../../simulator/predictor.js";
import type { Problem } from "../../simulator/problem.js";
import type { Random } from "../../simulator/random.js";
import { type RunRecord, type RunResult, recordOf, resultOf } from "../../simulator/result.js";
import { playPlainly } from "../../simulator/run.js";
import { meanOf } from "../../simulator/summary.js";
import { everyOutcome } from "./coins.js";

/** The most runs, and the most requests in all of them. */
const [MOST_RUNS, MOST_REQUESTS] = [200_000, 5_000_000];

/** The expected figures of a run. Its ratio is that of the expected values. */
export interface ExactRecord extends RunRecord {
  readonly exact: true;
  /** In how many ways the policy's draws can fall. */
  readonly outcomes: number;
}

/** Who has played a run. */
export interface ExactOptions extends OptimumOptions {
  readonly problem: Problem;
  readonly policy: Policy;
  readonly adversary?: Adversary;
  readonly setup?: object;
  readonly predictor?: Predictor;
}

/** The input and the optimum of the `sample` serve all outcomes, unless the adversary is adaptive. */
export async function exactRecordOf(options: ExactOptions, sample: RunResult): Promise<ExactRecord> {
  const [{ problem, policy, adversary, setup, predictor }, { seed }] = [options, sample];
  const match: Match =
    adversary && sample.adaptive
      ? { problem, policy, seed, adversary, setup, predictor }
      : { problem, policy, seed, input: sample };
  if (!sample.randomized) return { ...recordOf(sample), exact: true, outcomes: 1 };
  const refusal = (why: string): InputError =>
    new InputError(
      `policy "${policy.label}" has no exact expectation here, as ${why}; estimate it with trials`,
    );

  let isContinuous = false;
  function play(draws: Random): EndEvent | RunRecord | undefined {
    const continuous = (): never => {
      isContinuous = true;
      throw refusal("it draws from a continuum, and not only by int, chance, pick and shuffle");
    };
    const random = Object.assign(() => continuous(), draws, { between: continuous, exponential: continuous });
    const end = playPlainly({ problem, policy, seed, random }, inputOf(match));
    if (end.unseeded) throw refusal("it calls Math.random");
    if (isContinuous) continuous();
    return sample.adaptive ? end : recordOf(resultOf(end, sample.optimum));
  }
  const most = Math.ceil(Math.min(MOST_RUNS, MOST_REQUESTS / (sample.requests + 1)));
  const falls = everyOutcome(play, most);
  if (!falls) throw refusal(`its draws can fall in more than ${most} ways`);

  const records: RunRecord[] = [];
  for (const { result } of falls)
    records.push(
      "type" in result
        ? recordOf(resultOf(result, await boundOptimum(problem, result.instance, options, result.witness)))
        : result,
    );
  const expected = (figures: readonly number[]): number =>
    sumOf(figures.entries(), ([index, figure]) => falls[index].probability * figure);
  return {
    ...meanOf(records, expected),
    randomized: true,
    randomInput: sample.randomInput,
    exact: true,
    outcomes: falls.length,
  };
}
