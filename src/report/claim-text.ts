// Tested claims in words and tables, for both the terminal and the report.
import { groupBy } from "../base/structures/lists.js";
import { counted, figure } from "../base/text.js";
import type { Cause } from "../modelling/claim.js";
import type { Outcome } from "../tools/reproduce/test-claim.js";
import type { Column } from "./format.js";
import { spellAlphabet, spellRatio, spellSome, spellWorst } from "./proof-text.js";

const SIGN: Record<Outcome["kind"], string> = {
  "lower-bound": "≥ ",
  "upper-bound": "≤ ",
  growth: "slope ≥ ",
  quoted: "",
};

const CAUSES: Record<Cause, { readonly counted: string; readonly sentence: string }> = {
  "nothing to run": { counted: "with nothing to run", sentence: "It has nothing to run." },
  "not reconstructed": {
    counted: "not reconstructed",
    sentence: "It is not run, as it has not been reconstructed.",
  },
  "needs a file": {
    counted: "in need of a file",
    sentence: "It runs only with a file, which --input names.",
  },
};

/** For a paper. A table as CSV has all fields. */
export const CLAIM_COLUMNS: Column<Outcome>[] = [
  { head: "claim", cell: (row) => row.claim },
  { head: "statement", cell: (row) => `${row.statement}. ${sourceOf(row)}` },
  {
    head: "bound",
    align: "right",
    cell: ({ kind, bound }) => SIGN[kind] + (typeof bound === "number" ? figure(bound) : bound),
  },
  { head: "measured", align: "right", cell: (row) => (row.measured === null ? "" : figure(row.measured)) },
  {
    head: "verdict",
    cell: (row) =>
      row.against ? `${row.verdict} (against ${row.against})` : `${row.verdict}${provedOf(row)}`,
  },
];

/** What stands beside the verdict of an upper bound that has been proved on an alphabet. */
export const provedOf = ({ verdict, proof }: Outcome): string =>
  proof?.holds && verdict === "consistent" ? " (proved on an alphabet)" : "";

function countsOf(outcomes: readonly Outcome[]): string {
  const count = (verdict: Outcome["verdict"]): number => countOf(outcomes, verdict);
  const [all, search, listed] = ["all", "search", "listed"].map(
    (grounds) =>
      outcomes.filter(({ verdict, against }) => verdict === "reproduced" && against === grounds).length,
  );
  const grounds =
    all + search + listed > 0
      ? ` (${all} against all policies, ${search} against a search, ${listed} against listed ones)`
      : "";
  const untried = outcomes.filter(({ verdict, foil }) => verdict === "consistent" && !foil?.caught).length;
  const proved = outcomes.filter(provedOf).length;
  const doubt = `${proved > 0 ? `; ${proved} proved on an alphabet` : ""}${untried > 0 ? `; ${untried} caught no foil` : ""}`;
  const tested = `${count("reproduced")} reproduced${grounds}, ${count("consistent")} consistent (evidence, not proof${doubt})`;
  const causes = groupBy(
    outcomes.filter(({ verdict }) => verdict === "quoted"),
    ({ cause }) => cause,
  ).map((alike) => `${alike.length} ${CAUSES[alike[0].cause ?? "not reconstructed"].counted}`);
  const quoted = `${count("quoted")} quoted (not run${causes.length > 0 ? `: ${causes.join(", ")}` : ""})`;
  return `${tested}, ${quoted}, ${count("failed")} failed`;
}

/** Hindsight's own statements are counted apart from those of the authors cited. */
export function tally(outcomes: readonly Outcome[]): string[] {
  const own = outcomes.filter(({ origin }) => origin === "hindsight");
  if (own.length === 0) return [`${counted(outcomes.length, "claim")}: ${countsOf(outcomes)}`];
  const cited = outcomes.filter((outcome) => !own.includes(outcome));
  return [
    `${counted(cited.length, "claim")} of the authors: ${countsOf(cited)}`,
    `${counted(own.length, "claim")} of Hindsight's own: ${countsOf(own)}`,
  ];
}

const VERDICTS = ["reproduced", "consistent", "quoted", "failed"] as const;

export const countOf = (outcomes: readonly Outcome[], verdict: Outcome["verdict"]): number =>
  outcomes.filter((outcome) => outcome.verdict === verdict).length;

/** A row is all the claims of one model. */
export const MODEL_COLUMNS: Column<readonly Outcome[]>[] = [
  { head: "problem", cell: ([{ problem }]) => problem },
  ...VERDICTS.map(
    (verdict): Column<readonly Outcome[]> => ({
      head: verdict,
      align: "right",
      cell: (row) => String(countOf(row, verdict)),
    }),
  ),
];

/** "3 reproduced, 1 quoted". */
export const verdictsOf = (outcomes: readonly Outcome[]): string =>
  VERDICTS.filter((verdict) => countOf(outcomes, verdict) > 0)
    .map((verdict) => `${countOf(outcomes, verdict)} ${verdict}`)
    .join(", ");

/** What was measured, against what the claim asks. */
export function measureOf({ kind, bound, measured, tolerance, figure: label }: Outcome): string {
  const stated = typeof bound === "number" ? figure(bound) : bound;
  if (measured === null) return `bound ${stated}; not run`;
  if (label !== undefined) return `${label}: at worst ${figure(measured)}; claimed at most ${stated}`;
  if (kind === "upper-bound") return `worst ratio ${figure(measured)}; claimed at most ${stated}`;
  const slack = tolerance ? `, less a tolerance of ${figure(tolerance, 3)}` : "";
  return `${kind === "growth" ? "slope" : "forced"} ${figure(measured)}; claimed at least ${stated}${slack}`;
}

export function sourceOf({ citation, origin, basis }: Outcome): string {
  const cited = origin === "hindsight" ? `Hindsight's own${citation && `; see ${citation}`}` : citation;
  return `${cited ? `Source: ${cited}. ` : ""}Basis: ${basis}.`;
}

function opponentsOf({ against, replies, where, kind, bound: claimed }: Outcome): string {
  const least = `The least ${kind === "growth" ? "slope" : "figure"} is that of ${where}.`;
  if (!replies || against === "listed") return `It stood against listed policies only. ${least}`;
  const { adversary, plays, measured, bound } = replies;
  const met = `${against === "all" ? "every response" : "a search for a response"} to ${adversary} (${counted(plays, "play")})`;
  const worth = against === "all" ? "a proof for that size" : "evidence, and no proof";
  return `It stood against ${met}, which is ${worth}: the best gets ${kind === "growth" && bound === claimed ? "the slope " : ""}${figure(measured)}${bound === claimed ? "" : `, and the bound at that size is ${figure(bound)}`}.`;
}

function foilingOf({ foil }: Outcome): string {
  if (!foil) return "It has no foil, so nothing shows that the experiment can fail.";
  return `The same experiment ${foil.caught ? "catches" : "misses"} the foil ${foil.policy}, at ${figure(foil.measured)}.`;
}

function provingOf({ proof }: Outcome): string | undefined {
  if (!proof) return undefined;
  const { alphabet, ratio, strict, constant, holds, worst, strictWorst } = proof;
  const figures =
    ratio === strict
      ? `strict ratio is ${spellRatio(ratio)}`
      : `ratio is ${ratio}, with the constant ${constant},`;
  const found = `Its exact ${figures} on inputs of any length over this alphabet: ${spellAlphabet(alphabet)}.`;
  if (holds) return `${found} That proves the claim for those inputs.`;
  if (holds === null) return `${found} The claim allows a smaller constant, so this does not prove it.`;
  const input = strictWorst && ratio === strict ? spellSome(strictWorst) : spellWorst(worst ?? []);
  return `${found} That is above the bound, and the worst input is ${input}.`;
}

/** What a verdict rests on, a sentence for each part. */
export function groundsOf(outcome: Outcome): string[] {
  const { kind, verdict, where, limit, loose, cause = "not reconstructed", reason } = outcome;
  if (kind === "quoted")
    return [CAUSES[cause].sentence, ...(reason ? [reason.replace(/(?<![.!?])$/, ".")] : [])];
  const sizes = limit?.sizes.map(({ size, measured }) => `${figure(measured)} at size ${figure(size)}`);
  return [
    verdict === "failed" && `It fails on ${where}.`,
    verdict === "consistent" &&
      `No input that was tried exceeds it, which is evidence, and no proof. The worst is ${where}.`,
    provingOf(outcome),
    kind === "upper-bound" ? foilingOf(outcome) : opponentsOf(outcome),
    limit && `Towards ${figure(limit.value)}: ${sizes?.join(", ")}.`,
    loose !== undefined && `Loose: ${loose}.`,
  ].filter((sentence) => typeof sentence === "string");
}
