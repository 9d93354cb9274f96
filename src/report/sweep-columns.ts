// The tables of a sweep, which both the terminal and the report show.

import { figure } from "../base/text.js";
import type { Analysis } from "../tools/sweep/analysis.js";
import { type Column, span, spellParams } from "./format.js";
import { ERROR_COLUMN } from "./result-columns.js";

const DIGITS = 5;

const PLACE: Column<{ set: string; params: object }>[] = [
  { head: "source", cell: (row) => row.set },
  { head: "parameters", cell: (row) => spellParams(row.params) },
];

export type SweepRow = Analysis["rows"][number];

const ofSeveral =
  (cell: Column<SweepRow>["cell"]): Column<SweepRow>["cell"] =>
  (row) =>
    row.trials > 1 ? cell(row) : undefined;

export const SUMMARY_COLUMNS: Column<SweepRow>[] = [
  ...PLACE,
  { head: "policy", cell: (row) => row.player },
  { head: "runs", align: "right", cell: (row) => String(row.trials) },
  { head: "value", align: "right", cell: (row) => figure(row.value, DIGITS) },
  { head: "optimum", align: "right", cell: (row) => span(row.optimum, DIGITS) },
  { head: "ratio", align: "right", cell: (row) => span(row.ratio, DIGITS) },
  { head: "95% confidence", align: "right", cell: (row) => row.confidence && span(row.confidence, DIGITS) },
  ERROR_COLUMN,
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

export const SPREAD_COLUMNS: Column<SweepRow>[] = [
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

export const BEND_COLUMNS: Column<Analysis["bends"][number]>[] = [
  ...PLACE,
  { head: "policy", cell: (row) => row.player },
  { head: "along", cell: (row) => row.along },
  { head: "early slope", align: "right", cell: ({ slopes }) => figure(slopes[0], DIGITS) },
  { head: "late slope", align: "right", cell: ({ slopes }) => figure(slopes[1], DIGITS) },
  {
    head: "note",
    cell: ({ slopes: [early, late] }) => `the ratio keeps ${late > early ? "growing" : "falling"}`,
  },
];
