// The tables of single results, for both the terminal and the report.

import { counted, figure } from "../base/text.js";
import type { Verdict } from "../modelling/verifier.js";
import type { Optimum } from "../simulator/optimum.js";
import type { RunRecord } from "../simulator/result.js";
import type { Summary } from "../simulator/summary.js";
import type { Finding } from "../tools/check/check.js";
import type { ExactRecord } from "../tools/engine/exact-run.js";
import type { SearchResult } from "../tools/search/search.js";
import { type Column, span } from "./format.js";

export type RunRow = RunRecord & Partial<Summary> & Partial<ExactRecord>;

export const ERROR_COLUMN: Column<{ readonly error?: number }> = {
  head: "error",
  align: "right",
  cell: ({ error }) => (error === undefined ? undefined : figure(error)),
};

export function noteOn({ randomized, adaptive, trials = 1, exact, outcomes }: RunRow): string | undefined {
  if (!randomized) return undefined;
  const expectation = exact && `exact expectation${outcomes ? ` over ${counted(outcomes, "outcome")}` : ""}`;
  if (adaptive) return `${expectation || "randomized policy"} against an adaptive adversary`;
  return expectation || (trials === 1 ? "one sample of a randomized policy" : undefined);
}

export const RUN_COLUMNS: Column<RunRow>[] = [
  { head: "source", cell: (row) => row.source },
  { head: "seed", cell: (row) => (row.randomInput && !row.trials ? String(row.seed) : undefined) },
  { head: "policy", cell: (row) => row.policy },
  { head: "runs", align: "right", cell: (row) => (row.trials ? String(row.trials) : undefined) },
  { head: "requests", align: "right", cell: (row) => figure(row.requests) },
  { head: "value", align: "right", cell: (row) => figure(row.value) },
  { head: "optimum", align: "right", cell: (row) => span(row.optimum) },
  { head: "ratio", align: "right", cell: (row) => span(row.ratio) },
  { head: "95% confidence", align: "right", cell: (row) => row.confidence && span(row.confidence) },
  ERROR_COLUMN,
  {
    head: "measures",
    cell: (row) =>
      Object.entries(row.measures ?? {})
        .map(([key, value]) => `${key} ${figure(value)}`)
        .join(", "),
  },
  { head: "note", cell: noteOn },
];

export const OPTIMUM_COLUMNS: Column<{ readonly optimum: Omit<Optimum, "solution"> }>[] = [
  { head: "optimum", align: "right", cell: (row) => span(row.optimum) },
  { head: "proved", cell: ({ optimum }) => (optimum.lower === optimum.upper ? "yes" : "no") },
  { head: "method", cell: (row) => row.optimum.method },
];

export const SEARCH_COLUMNS: Column<Omit<SearchResult, "run"> & { readonly tuned?: string }>[] = [
  { head: "policy", cell: (row) => row.tuned ?? row.policy },
  {
    head: "evaluations",
    align: "right",
    cell: (row) => `${row.evaluations}${row.interrupted ? " (interrupted)" : ""}`,
  },
  { head: "value", align: "right", cell: (row) => figure(row.value) },
  { head: "optimum", align: "right", cell: (row) => span(row.optimum) },
  { head: "ratio", align: "right", cell: (row) => (row.slope?.steady ? undefined : span(row.ratio)) },
  { head: "slope", align: "right", cell: (row) => (row.slope?.steady ? span(row.ratio) : undefined) },
  { head: "95% confidence", align: "right", cell: (row) => row.confidence && span(row.confidence) },
  ERROR_COLUMN,
  { head: "guess", cell: (row) => row.guess?.text },
];

export const VERDICT_COLUMNS: Column<Verdict & { readonly source?: string }>[] = [
  { head: "source", cell: (row) => row.source },
  { head: "claims", align: "right", cell: ({ claimed }) => figure(claimed) },
  { head: "proves", align: "right", cell: ({ value }) => (value === null ? undefined : figure(value)) },
  { head: "verdict", cell: ({ valid }) => (valid ? "valid" : "refused") },
  { head: "because", cell: ({ valid, reason }) => (valid ? reason : undefined) },
];

export const FINDING_COLUMNS: Column<Finding>[] = [
  { head: "check", cell: (row) => row.check },
  { head: "verdict", cell: (row) => row.verdict },
  { head: "cases", align: "right", cell: (row) => String(row.cases) },
  { head: "detail", cell: (row) => row.detail },
];
