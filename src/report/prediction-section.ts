// The part of a sweep's page that is about predictions.
import { groupBy } from "../base/structures/lists.js";
import { figure } from "../base/text.js";
import type { Analysis } from "../tools/sweep/analysis.js";
import type { Manifest } from "../tools/sweep/manifest.js";
import { byPolicy, type Tradeoff } from "../tools/sweep/tradeoffs.js";
import type { Chart } from "./chart.js";
import type { Report } from "./document.js";
import { type Column, spellParams } from "./format.js";
import type { SweepRow } from "./sweep-columns.js";

const TRADEOFF_COLUMNS: Column<Tradeoff>[] = [
  { head: "policy", cell: (row) => row.player },
  { head: "parameters", cell: (row) => spellParams(row.params) },
  {
    head: "consistency",
    align: "right",
    cell: ({ consistency }) => (consistency === undefined ? undefined : figure(consistency)),
  },
  { head: "robustness", align: "right", cell: (row) => figure(row.robustness) },
];

function errorChart(rows: readonly SweepRow[], manifest: Manifest): Chart {
  const series = byPolicy(rows, manifest).map(({ player, params, rows: own }, index) => ({
    label: [player, spellParams(params)].filter(Boolean).join(", "),
    index,
    points: groupBy(own, ({ error }) => error).map((here) => {
      const { error, ratio, confidence } = here.reduce((a, b) => (b.ratio.lower > a.ratio.lower ? b : a));
      return { x: error, y: ratio.lower, range: confidence ?? ratio };
    }),
  }));
  return { title: `Ratio against the error: ${rows[0].set}`, axes: ["error", "ratio"], series, theorems: [] };
}

function tradeoffChart(tradeoffs: readonly Tradeoff[], { experiment }: Manifest): Chart {
  const series = groupBy(tradeoffs, ({ player }) => player).map((own) => ({
    label: own[0].player,
    index: experiment.policies.indexOf(own[0].player),
    points: own.map(({ consistency, robustness }) => ({ x: robustness, y: consistency as number })),
  }));
  return {
    title: "Consistency against robustness",
    axes: ["robustness", "consistency"],
    series,
    theorems: [],
  };
}

export async function addPredictions(
  report: Report,
  { rows, tradeoffs }: Analysis,
  manifest: Manifest,
): Promise<void> {
  if (tradeoffs.length === 0) return;
  const finite = rows.filter(({ error }) => Number.isFinite(error));
  report.heading("Ratio against the error");
  report.charts(groupBy(finite, ({ set }) => set).map((own) => errorChart(own, manifest)));
  report.note(
    "A dot is a line of the results, with its mean error. Of several with the same error, it is the worst.",
  );

  report.heading("Consistency against robustness");
  const drawn = tradeoffs.filter(
    ({ consistency, robustness }) => consistency !== undefined && robustness < Infinity,
  );
  if (drawn.length > 0) report.charts([tradeoffChart(drawn, manifest)]);
  report.note(
    "The consistency is the worst ratio seen with the error 0, and the robustness the worst seen at all. Other inputs may be worse.",
  );
  if (tradeoffs.every(({ consistency }) => consistency === undefined))
    report.note("No line of the results has the error 0. The predictor perfect would give some.");
  await report.table(`${manifest.experiment.name} tradeoffs`, tradeoffs, TRADEOFF_COLUMNS);
}
