// The winner's figures, measured apart from the search: by the stored response, and with the full solver.

import { below } from "../../base/numbers/rounding.js";
import { inWords } from "../../modelling/words.js";
import { InstanceError, RuleViolation } from "../../simulator/errors.js";
import type { Warn } from "../../simulator/instance.js";
import { DEFAULT_TIME_LIMIT } from "../../simulator/limits.js";
import { boundOptimum } from "../../simulator/optimum.js";
import { withPolicyNoted } from "../../simulator/play.js";
import type { Policy } from "../../simulator/policy.js";
import type { Interval } from "../../simulator/problem.js";
import { type RunResult, resultOf } from "../../simulator/result.js";
import { within } from "../../simulator/run-limit.js";
import { summarize } from "../../simulator/summary.js";
import { type Evaluator, expectationOf } from "./evaluator.js";
import { type Find, MAX_LEADERS } from "./finds.js";
import { type Kept, keep } from "./keep.js";
import type { Refutation } from "./refutation.js";
import { Transcript } from "./transcript.js";

export interface MeasuredResponse extends Kept {
  readonly find: Find;
  /** One for each case, and none if the adversary is at fault. */
  readonly runs: readonly RunResult[];
  readonly transcript: Transcript;
}

export interface MeasureOptions {
  readonly policies: readonly Policy[];
  readonly timeLimit?: number;
  readonly warn: Warn;
}

/** Seconds in which a play that never ends shows how it begins. */
const GLIMPSE = 2;

/** Plays the case on which the adversary is at fault, up to that. */
function showFault(
  evaluator: Evaluator,
  policy: Policy,
  { at, isEndless }: NonNullable<Find["fault"]>,
  transcript: Transcript,
): void {
  const stepRecorder = transcript.follow();
  try {
    const seconds = isEndless ? GLIMPSE : evaluator.matchup.runLimit;
    stepRecorder.during(() => within(seconds, () => evaluator.play(policy, at, { emit: stepRecorder.next })));
  } catch (error) {
    if (!(error instanceof RuleViolation || error instanceof InstanceError)) throw error;
  }
  // How far it got depends on the machine.
  if (isEndless) transcript.omitted = 0;
}

async function measure(
  evaluator: Evaluator,
  find: Find,
  { policies, timeLimit, warn }: MeasureOptions,
): Promise<MeasuredResponse> {
  const { problem, runLimit } = evaluator.matchup;
  const { cases } = evaluator.table;
  const kept = keep(evaluator, policies, find);
  const transcript = new Transcript(problem);
  const runs: RunResult[] = [];
  if (find.fault) showFault(evaluator, kept.policy, find.fault, transcript);
  else
    for (const [at, { optimum }] of cases.entries()) {
      const stepRecorder = transcript.follow(cases.length > 1 ? at + 1 : undefined);
      const observers = { emit: stepRecorder.next, warn };
      const end = withPolicyNoted(
        stepRecorder.during(() => within(runLimit, () => evaluator.play(kept.policy, at, observers))),
        kept.policy,
      );
      const solver = { timeLimit: timeLimit ?? DEFAULT_TIME_LIMIT / cases.length };
      runs.push(resultOf(end, optimum ?? (await boundOptimum(problem, end.instance, solver, end.witness))));
    }
  return { ...kept, find, runs, transcript };
}

/**
 * The best of the leaders, once the full solver has seen their inputs. A better offline solution raises a ratio, so the
 * next has to be looked at too. `isSure` is false if that ran through all that were kept.
 */
export async function bestOf(
  evaluator: Evaluator,
  finds: readonly Find[],
  gauge: MeasureOptions,
): Promise<MeasuredResponse & { readonly isSure: boolean }> {
  let best = await measure(evaluator, finds[0], gauge);
  const lowerOf = ({ runs, find }: MeasuredResponse): number =>
    find.openInput === undefined ? find.lower : runs[0].ratio.lower;
  for (const find of finds.slice(1)) {
    if (!below(find.lower, lowerOf(best))) return { ...best, isSure: true };
    const next = await measure(evaluator, find, gauge);
    if (below(lowerOf(next), lowerOf(best))) best = next;
  }
  return { ...best, isSure: finds.length < MAX_LEADERS };
}

type RefutationFigures = Pick<
  Refutation,
  "ratio" | "fault" | "value" | "optimum" | "run" | "instance" | "outcomes" | "confidence"
>;

const ends = ({ lower, upper }: Interval): Interval => ({ lower, upper });

export function figuresOf(
  { table, matchup }: Evaluator,
  { runs, find: { fault } }: MeasuredResponse,
): RefutationFigures {
  const { chance, cases } = table;
  if (fault) {
    const where = chance === "sampled" ? `, on seed ${cases[fault.at].seed}` : "";
    return { ratio: { lower: 1, upper: Infinity }, fault: fault.message + where };
  }
  const { ratio, value, optimum } = expectationOf(runs, table);
  const likeliest = cases.reduce(
    (best, { probability }, at) => (probability > cases[best].probability ? at : best),
    0,
  );
  const means = { ratio, value, optimum: ends(optimum), run: runs[likeliest] };
  if (chance === "none") return { ...means, instance: runs[0].instance };
  if (chance === "sampled") return { ...means, confidence: summarize(runs).confidence };
  const outcomes = runs.map((run, at) => ({
    probability: cases[at].probability,
    value: run.value,
    optimum: ends(run.optimum),
    input: inWords(matchup.problem, run.instance),
  }));
  return { ...means, outcomes };
}
