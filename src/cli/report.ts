import { join } from "node:path";
import { problemIds } from "../catalog.js";
import { drawingOf } from "../drawing/drawing.js";
import { addClaims } from "../report/claims-section.js";
import { tally } from "../report/columns.js";
import { Report } from "../report/document.js";
import { printable } from "../report/format.js";
import { addSweep, gapsIn } from "../report/sweep-section.js";
import type { Shown } from "../reproduce/reproduce.js";
import type { Problem } from "../simulator/problem.js";
import type { RunResult } from "../simulator/result.js";
import { type Results, readResults } from "../sweep/results.js";
import { warn } from "./output.js";
import { testModels } from "./reproduce.js";
import { checkReportName, checkTarget } from "./targets.js";

export interface ReportFlags {
  readonly out?: string;
  readonly export?: string;
  readonly claims?: boolean;
}

function saveReport(report: Report, path: string, folder?: string): void {
  report.write(path, folder);
  console.error(
    printable(
      `the report is in ${path}${folder === undefined ? "" : `, and its figures and tables in ${folder}`}`,
    ),
  );
}

export async function writeReport(
  experiments: readonly Results[],
  path: string,
  flags: ReportFlags,
): Promise<void> {
  const report = new Report(
    experiments.length === 1 ? `Hindsight: ${experiments[0].manifest.experiment.name}` : "Hindsight",
  );
  for (const results of experiments) await addSweep(report, results);
  const swept = problemIds.filter((id) =>
    experiments.some(({ manifest }) => manifest.experiment.problem === id),
  );
  await addClaims(
    report,
    await testModels(!flags.claims ? [] : experiments.length === 0 ? problemIds : swept, { draws: true }),
  );
  saveReport(report, path, flags.export);
}

export async function reportClaims(tested: readonly Shown[], path: string): Promise<void> {
  const report = new Report("Hindsight: published claims against measured values");
  report.note(`${tally(tested.map(({ outcome }) => outcome))}.`);
  await addClaims(report, tested);
  saveReport(report, path);
}

/** A report of single runs, the worst first. */
export function reportRuns(title: string, problem: Problem, runs: readonly RunResult[], path: string): void {
  const report = new Report(title);
  for (const [index, run] of runs.toSorted((a, b) => b.ratio.lower - a.ratio.lower).entries()) {
    const drawing = drawingOf(problem, run);
    if (drawing) report.run(`${run.policy} on ${run.source}`, drawing, index === 0);
  }
  saveReport(report, path);
}

export async function report(folders: readonly string[], flags: ReportFlags): Promise<number> {
  const path = flags.out ?? join(folders.length === 1 ? folders[0] : ".", "report.html");
  checkReportName(path);
  await checkTarget("--out", path);
  const experiments = readResults(folders, warn);
  const names = experiments.map(({ manifest }) => manifest.experiment.name);
  const clash = names.find((name, index) => names.indexOf(name) < index);
  if (clash !== undefined)
    warn(`the folders hold different experiments named "${clash}", which are reported apart`);
  for (const results of experiments)
    for (const gap of gapsIn(results)) warn(`${results.manifest.experiment.name}: ${gap}`);
  await writeReport(experiments, path, flags);
  return experiments.some(({ conflicts }) => conflicts.length > 0) ? 1 : 0;
}
