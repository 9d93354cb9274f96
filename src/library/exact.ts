import { InputError } from "../simulator/errors.js";
import type { Model } from "../simulator/problem.js";
import { type RunOptions, run } from "../simulator/record.js";
import { isAdversary } from "../simulator/sources.js";
import { type ExactRecord, exactRecordOf } from "../tools/engine/exact-run.js";

/**
 * Like `run`, but with a randomized policy's exact expected value in place of one sample. The policy's draws must have finitely
 * many outcomes, and it is played once for each. An adversary's own draws follow the seed.
 *
 * @example
 * import { intervals, laminar, tree } from "hindsight-sim/intervals";
 *
 * const { value, ratio, outcomes } = await runExactly({ problem: intervals, policy: laminar, adversary: tree });
 */
export async function runExactly<M extends Model>(options: RunOptions<M>): Promise<ExactRecord> {
  const sample = await run(options);
  const { adversary } = options;
  if (sample.adaptive && !isAdversary(adversary))
    throw new InputError(
      "a stream that reacts to a run cannot be played again for each outcome; define it as an adversary",
    );
  return exactRecordOf({ ...options, adversary: isAdversary(adversary) ? adversary : undefined }, sample);
}
