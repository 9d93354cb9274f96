// A refutation in words and tables, for both the terminal and the report.

import { figure } from "../base/text.js";
import { whatOf } from "../tools/engine/steps.js";
import type { RefutationRecord } from "../tools/refute/refutation.js";
import type { ResponseStep } from "../tools/refute/transcript.js";
import { type Column, SAMPLED, span } from "./format.js";

export const REFUTATION_COLUMNS: Column<RefutationRecord>[] = [
  { head: "adversary", cell: (row) => row.adversary },
  { head: "against", cell: (row) => row.against },
  { head: "plays", align: "right", cell: (row) => `${row.plays}${row.interrupted ? " (interrupted)" : ""}` },
  { head: "value", align: "right", cell: ({ value }) => (value === undefined ? undefined : figure(value)) },
  { head: "optimum", align: "right", cell: (row) => row.optimum && span(row.optimum) },
  { head: "least ratio", align: "right", cell: (row) => (row.fault ? "none" : span(row.ratio)) },
  { head: "95% confidence", align: "right", cell: (row) => row.confidence && span(row.confidence) },
];

export const OUTCOME_COLUMNS: Column<
  NonNullable<RefutationRecord["outcomes"]>[number] & { readonly outcome: number }
>[] = [
  { head: "outcome", align: "right", cell: (row) => String(row.outcome) },
  { head: "probability", align: "right", cell: (row) => figure(row.probability) },
  { head: "value", align: "right", cell: (row) => figure(row.value) },
  { head: "optimum", align: "right", cell: (row) => span(row.optimum) },
  { head: "input", cell: (row) => row.input },
];

export const outcomesOf = ({ outcomes = [] }: Pick<RefutationRecord, "outcomes">) =>
  outcomes.map((row, at) => ({ outcome: at + 1, ...row }));

export const STEP_COLUMNS: Column<ResponseStep>[] = [
  { head: "outcome", align: "right", cell: ({ outcome }) => outcome?.toString() },
  { head: "time", align: "right", cell: ({ time }) => (time === undefined ? undefined : figure(time)) },
  { head: "who", cell: ({ type }) => (type === "decision" ? "response" : "adversary") },
  { head: "what", cell: whatOf },
];

function groundsOf(result: RefutationRecord): string {
  const { against, ratio, randomized, adaptive, confidence, shortcuts } = result;
  const least = figure(ratio.lower);
  if (against === "all") {
    const proved = randomized
      ? `no policy, randomized or not, has a ratio of expectations below ${least}`
      : `no deterministic policy gets below ${least}`;
    return `Every response was covered: at this size ${proved}.${shortcuts ? ` ${SAMPLED}` : ""}`;
  }
  if (ratio.upper === 1) return "A response does as well as the optimum.";
  const caveat = confidence
    ? ` The adversary's draws were sampled, so the ratio is an estimate.${adaptive ? "" : " They are all played only if they are few, and made by int, chance, pick or shuffle."}`
    : randomized || adaptive
      ? ""
      : " The input is fixed, and in most models a policy that knows it can do as well as the optimum.";
  if (against === "listed")
    return `Only the model's own policies were tried, and the best gets ${least}. Another may get less.${caveat}`;
  return `The search found no response below ${least}. That is evidence, and no proof.${caveat}`;
}

/** What the result means, and what that rests on. */
export function conclusionOf(result: RefutationRecord): string {
  const { fault, bound, holds, ratio } = result;
  if (fault !== undefined) return `The adversary forces nothing, as it fails on a response: ${fault}.`;
  if (bound === undefined || holds) return groundsOf(result);
  if (holds === undefined)
    return `It is open whether the adversary forces ${figure(bound)}: the search was interrupted, with no response below ${figure(ratio.lower)}.`;
  // A gap must show, however small it is.
  const digits = figure(ratio.lower) === figure(bound) ? 12 : 7;
  const gets = `a response gets ${span(ratio, digits)}`;
  return ratio.upper < bound
    ? `The adversary does not force ${figure(bound, digits)}: ${gets}.`
    : `The adversary is not shown to force ${figure(bound, digits)}: ${gets}, as the optimum is only bounded.`;
}

export const responseTitle = ({ fault, policy }: RefutationRecord): string =>
  `The ${fault === undefined ? "best response" : "response on which it fails"}${policy === undefined ? "" : `, which is the policy ${policy}`}`;
