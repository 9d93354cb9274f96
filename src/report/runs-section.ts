import { groupBy } from "../base/structures/lists.js";
import { problemOf } from "../simulator/instance.js";
import type { Problem } from "../simulator/problem.js";
import { type RunResult, recordOf } from "../simulator/result.js";
import { drawingOf } from "../tools/drawing/drawing.js";
import type { Report } from "./document.js";
import { RUN_COLUMNS, type RunRow } from "./result-columns.js";

const isWhole = (run: RunRow): run is RunResult => "instance" in run;

export function addRun(report: Report, run: RunResult, problems: readonly Problem[], isOpen: boolean): void {
  const problem = problemOf(run.instance) ?? problems.find(({ id }) => id === run.problem);
  const title = `${run.policy} on ${run.source}`;
  const drawing = problem && drawingOf(problem, run);
  if (drawing) report.run(title, drawing, isOpen);
  else
    report.note(
      `${title} is not drawn, as ${run.problem} ${problem ? "has no picture" : "was not given as the problem"}.`,
    );
}

/** A table of runs, and each policy's worst one drawn, the worst first. `problems` are for results that were stored. */
export async function addRuns(
  report: Report,
  runs: readonly RunRow[],
  problems: readonly Problem[],
): Promise<void> {
  if (runs.length === 0) return;
  await report.table(
    "runs",
    runs.map((run) => (isWhole(run) ? recordOf(run) : run)),
    RUN_COLUMNS,
  );
  const ranked = runs.filter(isWhole).sort((a, b) => b.ratio.lower - a.ratio.lower);
  for (const [index, [worst]] of groupBy(ranked, ({ problem, policy }) => [problem, policy]).entries())
    addRun(report, worst, problems, index === 0);
}
