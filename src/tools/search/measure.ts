import { InstanceError, InternalError } from "../../simulator/errors.js";
import { parseInstance, type Warn } from "../../simulator/instance.js";
import { boundOptimum } from "../../simulator/optimum.js";
import { withPolicyNoted } from "../../simulator/play.js";
import type { Instance, Model } from "../../simulator/problem.js";
import { trialSeed } from "../../simulator/random.js";
import { recordOf, resultOf } from "../../simulator/result.js";
import { playPlainly } from "../../simulator/run.js";
import { summarize } from "../../simulator/summary.js";
import { ratioOf } from "../../simulator/values.js";
import { exactExpectation } from "../engine/expectation.js";
import { costOf, instanceOf, play, SHORT, withInput } from "./evaluate.js";
import type { Measured, Target, WitnessedInput } from "./landscape.js";

/** Fresh runs of a randomized policy on the input that was found: so many on a short one, and at least so many on any. */
const [FRESH_RUNS, FEWEST_RUNS] = [2000, 50];

/** Seconds for the optimum of a long input, which a solver may never finish. */
const LONG_LIMIT = 2;

/** A search takes the mutations' word that inputs are legal, but not for the one that it reports. */
export function confirm<M extends Model>(target: Target<M>, input: WitnessedInput<M>): Instance<M> {
  const { problem } = target;
  const arranged = instanceOf(target, input);
  try {
    return parseInstance(problem, arranged, { warn: () => {} });
  } catch (error) {
    if (!(error instanceof InstanceError)) throw error;
    const fault = new InternalError(`the mutations of ${problem.id} made an illegal input: ${error.message}`);
    throw withInput(fault, problem.id, arranged);
  }
}

export async function measureInput<M extends Model>(
  target: Target<M>,
  input: WitnessedInput<M>,
  warn: Warn,
): Promise<Measured<M>> {
  const { problem, policy, seed } = target;
  const instance = confirm(target, input);
  const { length } = instance.requests;
  const end = playPlainly(
    { problem, policy, seed, warn },
    { instance, source: "instance", randomInput: false },
  );
  const found = await boundOptimum(
    problem,
    instance,
    length > SHORT ? { timeLimit: LONG_LIMIT } : {},
    input.witness,
  );
  const run = withPolicyNoted(resultOf(end, found), target.policy);
  const { value, optimum, ratio } = recordOf(run);
  if (!run.randomized) return { ratio, value, optimum, instance, run };

  const runs = Math.max(FEWEST_RUNS, Math.ceil(FRESH_RUNS / costOf(length)));
  const exact = exactExpectation(problem, policy, instance, runs);
  if (exact !== undefined)
    return { ratio: ratioOf(problem.objective, exact, optimum), value: exact, optimum, instance, run };
  const summary = summarize(
    Array.from({ length: runs }, (_, trial) =>
      recordOf(resultOf(play(target, instance, trialSeed(`${seed} afresh`, trial)), found)),
    ),
  );
  return {
    ratio: summary.ratio,
    value: summary.value,
    optimum,
    confidence: summary.confidence,
    instance,
    run,
  };
}
