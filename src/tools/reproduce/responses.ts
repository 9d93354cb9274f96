// A claim about all policies, held against the best response that `refute` finds.

import { ROUNDING } from "../../base/numbers/rounding.js";
import type { Scenario } from "../../modelling/claim.js";
import { offersResponses } from "../../modelling/games/choices.js";
import { defineModel } from "../../modelling/model.js";
import type { Model } from "../../simulator/problem.js";
import { type Refutation, reaches } from "../refute/refutation.js";
import { refuteModel } from "../refute/refute.js";
import type { Bench, Measurement, Thoroughness } from "./bench.js";

/** The share of a default search that a lower bound faces. */
const SHARES: Record<Thoroughness, number> = { quick: 1 / 100, alone: 1 / 10, thorough: 1 };

export interface RefutedScenario extends Scenario<Model> {
  readonly evaluations?: number;
  readonly isAbsolute?: boolean;
}

/** Whether a claim is about all policies, and the model can play them. */
export const facesReplies = (bench: Bench<Model>, claim: { policies?: unknown; small?: unknown }): boolean =>
  (claim.policies === undefined || claim.small !== undefined) && offersResponses(bench.problem);

export async function bestReply(
  { problem, policies, seed, timeLimit, effort = "quick", gallery }: Bench<Model>,
  { adversary, setup, evaluations, isAbsolute }: RefutedScenario,
): Promise<Refutation> {
  const settings = { adversary, setup, seed, timeLimit, jobs: 1, warn: () => {} };
  const result = await refuteModel(
    defineModel({ problem, policies }),
    { ...settings, evaluations: evaluations && evaluations * Math.round(SHARES[effort] / SHARES.quick) },
    { isAbsolute, share: SHARES[effort] },
  );
  if (result.run && !result.randomized) gallery?.open({ scenario: { adversary, setup } })(result.run);
  return result;
}

export function whereOf({ adversary, fault, policy }: Refutation): string {
  return fault === undefined
    ? (policy ?? `a response that refute finds to ${adversary}`)
    : `a response that refute finds: ${fault}`;
}

/** The best response at one size, against what is asked there. */
export async function face(
  bench: Bench<Model>,
  trial: RefutedScenario,
  { bound, tolerance = 0 }: { bound: number; tolerance?: number },
): Promise<Measurement & { readonly isExact: boolean }> {
  const result = await bestReply(bench, trial);
  const { adversary, ratio, value = 0, fault, against, plays } = result;
  const measured = trial.isAbsolute ? value : ratio.lower;
  return {
    measured,
    passes: trial.isAbsolute
      ? fault === undefined && value >= bound - tolerance - ROUNDING
      : reaches(result, bound - tolerance),
    where: whereOf(result),
    faced: { scenario: trial, result },
    against,
    replies: {
      adversary,
      setup: Object.keys(trial.setup ?? {}).length > 0 ? trial.setup : undefined,
      measured,
      bound,
      plays,
    },
    isExact: result.outcomes !== undefined,
  };
}
