// The tables that both the terminal and the report show.
import type { Outcome } from "../reproduce/test-claim.js";
import type { Analysis } from "../sweep/analysis.js";
import { type Column, figure, span, spellParams } from "./format.js";

const SIGN: Record<Outcome["kind"], string> = {
  "lower-bound": "≥ ",
  "upper-bound": "≤ ",
  growth: "slope ≥ ",
  quoted: "",
};

export const CLAIM_COLUMNS: Column<Outcome>[] = [
  { head: "claim", cell: (row) => row.claim },
  { head: "kind", cell: (row) => row.kind },
  {
    head: "bound",
    align: "right",
    cell: ({ kind, bound }) => SIGN[kind] + (typeof bound === "number" ? figure(bound) : bound),
  },
  { head: "measured", align: "right", cell: (row) => (row.measured === null ? "" : figure(row.measured)) },
  { head: "verdict", cell: (row) => row.verdict },
  { head: "against", cell: (row) => row.against },
  { head: "basis", cell: (row) => row.basis },
];

export const STATEMENT_COLUMN: Column<Outcome> = {
  head: "statement",
  cell: (row) => (row.citation ? `${row.statement} (${row.citation})` : row.statement),
};

export function tally(outcomes: readonly Outcome[]): string {
  const count = (verdict: Outcome["verdict"]): number =>
    outcomes.filter((outcome) => outcome.verdict === verdict).length;
  const [all, search, listed] = ["all", "search", "listed"].map(
    (grounds) =>
      outcomes.filter(({ verdict, against }) => verdict === "reproduced" && against === grounds).length,
  );
  const grounds =
    all + search + listed > 0
      ? ` (${all} against all policies, ${search} against a search, ${listed} against listed ones)`
      : "";
  const tested = `${count("reproduced")} reproduced${grounds}, ${count("consistent")} consistent (evidence, not proof)`;
  return `${outcomes.length} claims: ${tested}, ${count("quoted")} quoted (not run), ${count("failed")} failed`;
}

const DIGITS = 5;

const PLACE: Column<{ set: string; params: object }>[] = [
  { head: "source", cell: (row) => row.set },
  { head: "parameters", cell: (row) => spellParams(row.params) },
];

type Row = Analysis["rows"][number];

const ofSeveral =
  (cell: Column<Row>["cell"]): Column<Row>["cell"] =>
  (row) =>
    row.trials > 1 ? cell(row) : undefined;

export const SUMMARY_COLUMNS: Column<Row>[] = [
  ...PLACE,
  { head: "policy", cell: (row) => row.player },
  { head: "runs", align: "right", cell: (row) => String(row.trials) },
  { head: "value", align: "right", cell: (row) => figure(row.value, DIGITS) },
  { head: "optimum", align: "right", cell: (row) => span(row.optimum, DIGITS) },
  { head: "ratio", align: "right", cell: (row) => span(row.ratio, DIGITS) },
  { head: "95% confidence", align: "right", cell: (row) => row.confidence && span(row.confidence, DIGITS) },
  { head: "worst run", align: "right", cell: ofSeveral((row) => span(row.worst, DIGITS)) },
  {
    head: "its seed",
    cell: ofSeveral(({ worst, set }) =>
      worst.source.startsWith(`${set}#`)
        ? `${worst.seed} on ${worst.source.slice(set.length)}`
        : String(worst.seed),
    ),
  },
  {
    head: "note",
    cell: (row) => (row.randomized && row.adaptive ? "randomized against adaptive" : undefined),
  },
];

export const SPREAD_COLUMNS: Column<Row>[] = [
  ...SUMMARY_COLUMNS.slice(0, 3),
  { head: "mean ratio", align: "right", cell: (row) => span(row.meanRatio, DIGITS) },
  {
    head: "95% confidence",
    align: "right",
    cell: (row) => row.meanRatioConfidence && span(row.meanRatioConfidence, DIGITS),
  },
  { head: "10%", align: "right", cell: (row) => span(row.quantiles.p10, DIGITS) },
  { head: "median", align: "right", cell: (row) => span(row.quantiles.median, DIGITS) },
  { head: "90%", align: "right", cell: (row) => span(row.quantiles.p90, DIGITS) },
];

export const COMPARISON_COLUMNS: Column<Analysis["comparisons"][number]>[] = [
  ...PLACE,
  { head: "first", cell: (row) => row.first },
  { head: "second", cell: (row) => row.second },
  { head: "mean difference", align: "right", cell: (row) => figure(row.mean, DIGITS) },
  { head: "95% confidence", align: "right", cell: (row) => row.confidence && span(row.confidence, DIGITS) },
  { head: "first better", align: "right", cell: (row) => String(row.wins) },
  { head: "equal", align: "right", cell: (row) => String(row.ties) },
  { head: "second better", align: "right", cell: (row) => String(row.losses) },
];

export const FIT_COLUMNS: Column<Analysis["fits"][number]>[] = [
  ...PLACE,
  { head: "policy", cell: (row) => row.player },
  { head: "along", cell: (row) => row.along },
  { head: "c", align: "right", cell: (row) => figure(row.ratio, DIGITS) },
  { head: "b", align: "right", cell: (row) => figure(row.additive, DIGITS) },
  { head: "R²", align: "right", cell: (row) => figure(row.rSquared, DIGITS) },
  { head: "note", cell: (row) => (row.exact ? undefined : "not every optimum is proved") },
];
