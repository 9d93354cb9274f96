import { groupBy } from "../base/structures/lists.js";
import { listed } from "../modelling/words.js";
import { analyse, without } from "../tools/sweep/analysis.js";
import type { Manifest } from "../tools/sweep/manifest.js";
import type { Results } from "../tools/sweep/results.js";
import { worstOf } from "../tools/sweep/tradeoffs.js";
import type { Chart, ChartSeries } from "./chart.js";
import type { Report } from "./document.js";
import { spellParams, spellRanges } from "./format.js";
import { addPredictions } from "./prediction-section.js";
import { addBest } from "./sweep-best.js";
import {
  BEND_COLUMNS,
  COMPARISON_COLUMNS,
  FIT_COLUMNS,
  SPREAD_COLUMNS,
  SUMMARY_COLUMNS,
  type SweepRow,
} from "./sweep-columns.js";
import { addPivot } from "./sweep-pivot.js";

const MAX_CHARTS = 12;

/** What keeps results from being whole, a sentence each. */
export function gapsIn({ manifest, missing, conflicts, cells }: Results): string[] {
  const failed = cells.filter(({ status }) => status === "failed").map(({ cell }) => cell);
  const sentence = (numbers: readonly number[], what: string): string[] =>
    numbers.length > 0
      ? [`${numbers.length} of ${manifest.cells} cells ${what}: ${spellRanges(numbers)}`]
      : [];
  return [
    ...sentence(missing, "are missing"),
    ...sentence(conflicts, "have conflicting results"),
    ...sentence(failed, "failed"),
  ];
}

function seriesOf(
  rows: readonly SweepRow[],
  axis: string,
  { experiment }: Manifest,
  pointOf: (rows: SweepRow[]) => Omit<ChartSeries["points"][number], "x">,
): ChartSeries[] {
  return groupBy(rows, ({ player }) => player).map((own) => ({
    label: own[0].player,
    index: experiment.policies.indexOf(own[0].player),
    points: groupBy(own, ({ params }) => params[axis]).map((here) => ({
      x: here[0].params[axis],
      ...pointOf(here),
    })),
  }));
}

/** The worst over all sources and other parameters, under the highest that each theorem gets there. */
function worstChart(rows: readonly SweepRow[], axis: string, manifest: Manifest): Chart {
  const theorems = groupBy(
    manifest.curves.filter((curve) => curve.axis === axis),
    ({ label }) => label,
  ).map((curves) => ({
    label: curves[0].label,
    points: groupBy(
      curves.flatMap(({ points }) => points),
      ([x]) => x,
    )
      .map((here): [number, number] => [here[0][0], Math.max(...here.map(([, y]) => y))])
      .sort((a, b) => a[0] - b[0]),
  }));
  const series = seriesOf(rows, axis, manifest, (here) => ({ y: worstOf(here) }));
  return { title: `Worst ratio against ${axis}`, axes: [axis, "worst proved ratio"], series, theorems };
}

function meanChart(rows: readonly SweepRow[], axis: string, manifest: Manifest): Chart {
  const fixed = without(rows[0].params, axis);
  return {
    title: [`Ratio against ${axis}: ${rows[0].set}`, spellParams(fixed)].filter(Boolean).join(", "),
    axes: [axis, rows.some(({ trials }) => trials > 1) ? "ratio of means" : "ratio"],
    series: seriesOf(rows, axis, manifest, ([row]) => ({
      y: row.ratio.lower,
      range: row.confidence ?? row.ratio,
    })),
    theorems: manifest.curves.filter(
      (curve) => curve.axis === axis && spellParams(curve.fixed) === spellParams(fixed),
    ),
  };
}

async function addCharts(report: Report, rows: readonly SweepRow[], manifest: Manifest): Promise<void> {
  for (const [axis, values] of Object.entries(manifest.experiment.params)) {
    if (values.length < 2) continue;
    const slices = groupBy(rows, ({ set, params }) => [set, without(params, axis)]);
    const isOneRunEach = slices.length === 1 && rows.every(({ trials }) => trials === 1);
    report.heading(`Ratio against ${axis}`);
    report.charts([
      ...(isOneRunEach ? [] : [worstChart(rows, axis, manifest)]),
      ...slices.slice(0, MAX_CHARTS).map((slice) => meanChart(slice, axis, manifest)),
    ]);
    const cut =
      slices.length > MAX_CHARTS ? ` Only ${MAX_CHARTS} of ${slices.length} combinations are drawn.` : "";
    report.note(
      `A dot is a proved ratio. Its whisker is the 95% confidence interval, or the gap that an unproved optimum leaves.${cut}`,
    );
    await addPivot(report, manifest.experiment.name, rows, axis, values);
  }
}

async function addSkipped(report: Report, { cells, manifest }: Results): Promise<void> {
  const skipped = cells.flatMap((cell) => (cell.status === "skipped" ? cell : []));
  if (skipped.length === 0) return;
  const rows = groupBy(skipped, ({ set, reason }) => [set, reason]).map((alike) => ({
    set: alike[0].set,
    where: listed(
      [...new Set(alike.map(({ params }) => spellParams(params)))]
        .filter(Boolean)
        .map((point) => `(${point})`),
    ),
    cells: alike.length,
    reason: alike[0].reason,
  }));
  report.heading("Cells that do not apply");
  await report.table(`${manifest.experiment.name} skipped`, rows, [
    { head: "source", cell: (row) => row.set },
    { head: "parameters", cell: (row) => row.where },
    { head: "cells", align: "right", cell: (row) => String(row.cells) },
    { head: "reason", cell: (row) => row.reason },
  ]);
}

export async function addSweep(report: Report, results: Results): Promise<void> {
  const { manifest, cells, worst } = results;
  const { name, problem, trials } = manifest.experiment;
  const analysis = analyse(results);
  const { rows, comparisons, fits, bends } = analysis;
  const skipped = cells.filter(({ status }) => status === "skipped").length;
  report.section(name);
  const unused = skipped > 0 ? `, of which ${skipped} do not apply` : "";
  report.note(
    `${problem}: ${manifest.cells} cells${unused}; ${trials} ${trials === 1 ? "trial" : "trials"} from seed ${manifest.seed}; run with Hindsight ${manifest.version}.`,
  );
  for (const gap of gapsIn(results)) report.note(gap, true);

  if (rows.length > 0) {
    await addBest(report, name, analysis);
    await addPredictions(report, analysis, manifest);
    await addCharts(report, rows, manifest);
    report.heading("Results");
    report.note("Value and optimum are means over the runs, and the ratio is that of those means.");
    await report.table(`${name} results`, rows, SUMMARY_COLUMNS);
  }
  for (const [index, { cell, player, drawing }] of worst
    .toSorted((a, b) => b.drawing.run.ratio.lower - a.drawing.run.ratio.lower)
    .entries()) {
    if (index === 0) report.heading("Worst runs");
    const params = spellParams(cells.find((each) => each.cell === cell)?.params ?? {});
    report.run(`Worst run of ${player}${params && `, at ${params}`}`, drawing, index === 0);
  }
  if (rows.some((row) => row.trials > 1)) {
    report.heading("Spread of the single runs' ratios");
    await report.table(`${name} spread`, rows, SPREAD_COLUMNS);
  }
  if (comparisons.length > 0) {
    report.heading("Paired comparisons");
    report.note("The first policy's value less the second's, on the same inputs.");
    await report.table(`${name} comparisons`, comparisons, COMPARISON_COLUMNS);
  }
  if (fits.length > 0) {
    report.heading("Asymptotic ratios");
    report.note(
      `Least-squares fits of ${rows[0].objective === "min" ? "ALG = c·OPT + b" : "OPT = c·ALG + b"}.`,
    );
    await report.table(`${name} fits`, fits, FIT_COLUMNS);
  }
  if (bends.length > 0) {
    report.heading("No asymptotic ratio at these sizes");
    report.note(
      "These runs lie on no line, as the slope of one value against the other changes with the size.",
    );
    await report.table(`${name} bends`, bends, BEND_COLUMNS);
  }
  await addSkipped(report, results);
  const failures = cells.filter((cell) => cell.status === "failed");
  if (failures.length > 0) {
    report.heading("Failed cells");
    await report.table(`${name} failures`, failures, [
      { head: "cell", align: "right", cell: (row) => String(row.cell) },
      { head: "source", cell: (row) => row.set },
      { head: "parameters", cell: (row) => spellParams(row.params) },
      { head: "policy", cell: (row) => row.player },
      { head: "seed", cell: (row) => String(row.seed) },
      { head: "reason", cell: (row) => ("reason" in row ? row.reason : undefined) },
    ]);
  }
}
