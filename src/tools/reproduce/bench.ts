import type { PredictedScenario, Scenario } from "../../modelling/claim.js";
import type { Adversary } from "../../simulator/adversary.js";
import { InputError } from "../../simulator/errors.js";
import type { Policy } from "../../simulator/policy.js";
import type { Model, Problem } from "../../simulator/problem.js";
import type { Seed } from "../../simulator/random.js";
import type { RunResult } from "../../simulator/result.js";
import { runTrials } from "../../simulator/trials.js";
import type { Refutation } from "../refute/refutation.js";
import type { Against } from "../refute/response-search.js";
import type { Gallery } from "./gallery.js";
import type { ClaimProof } from "./proofs.js";

/** How long the searches are: for all models at once, for a model that is tested alone, or as long as the user has asked. */
export type Thoroughness = "quick" | "alone" | "thorough";

export interface Bench<M extends Model> {
  readonly problem: Problem<M>;
  /** The policies that a claim about all policies is tested on. */
  readonly policies: readonly Policy<M>[];
  /** The model's adversaries, from whose inputs a longer search for a counterexample also starts. */
  readonly adversaries?: readonly Adversary<M>[];
  /** Whether the solver is a user's, whose speed a longer search must find out first. */
  readonly mayBeSlow?: boolean;
  /** How many upper bounds the model claims, which share the time for longer searches. */
  readonly upperBounds?: number;
  readonly seed?: Seed;
  readonly timeLimit?: number;
  /** The default is `quick`. */
  readonly effort?: Thoroughness;
  /** Takes the runs, if one of them is to be shown. */
  readonly gallery?: Gallery;
}

/** What a claim about all policies met in `refute`. */
export interface Faced {
  readonly adversary: string;
  readonly setup?: object;
  /** The least figure that a response got, and what was asked of it at that size. */
  readonly measured: number;
  readonly bound: number;
  readonly plays: number;
}

/** What stands behind an outcome, for the report. */
export interface Evidence {
  /** For a claim about all policies: the best response at the smallest size that was tried, and that size. */
  readonly faced?: { readonly scenario: Scenario<Model>; readonly result: Refutation };
  /** For a growth claim, each policy's ratio against the scale. */
  readonly growth?: readonly {
    readonly label: string;
    readonly points: readonly { x: number; y: number }[];
  }[];
}

/** How an upper bound's experiment fared on a wrong policy. */
export interface Foiled {
  readonly policy: string;
  readonly caught: boolean;
  /** The first ratio above the bound, or else the worst. */
  readonly measured: number;
}

/** What a construction forced at growing sizes. */
export interface Approach {
  readonly value: number;
  readonly sizes: readonly { readonly size: number; readonly measured: number }[];
}

export interface Measurement extends Evidence {
  readonly measured: number;
  readonly passes: boolean;
  readonly where: string;
  readonly against?: Against;
  readonly replies?: Faced;
  readonly foil?: Foiled;
  readonly limit?: Approach;
  readonly proof?: ClaimProof;
}

export async function* play<M extends Model>(
  bench: Bench<M>,
  policy: Policy<M>,
  scenario: PredictedScenario<M>,
): AsyncGenerator<RunResult<M>> {
  const { adversary, setup, trials, predictor } = scenario;
  const show = bench.gallery?.open({ scenario, policy });
  for await (const run of runTrials({
    ...bench,
    policies: [policy],
    adversary,
    setup,
    trials,
    predictor,
    warn: () => {},
  })) {
    show?.(run);
    yield run;
  }
}

/** The finding that decides a claim: a failing one if there is one, and the first in `order` of those. */
export function decisive(findings: readonly Measurement[], order: 1 | -1): Measurement {
  if (findings.length === 0) throw new InputError("a claim must run at least one policy on one input");
  return findings.toSorted(
    (a, b) => Number(a.passes) - Number(b.passes) || order * (a.measured - b.measured),
  )[0];
}
