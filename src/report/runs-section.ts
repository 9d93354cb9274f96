import { groupBy } from "../base/structures/lists.js";
import { homeOf, loadedWith } from "../io/homes.js";
import { problemOf } from "../simulator/instance.js";
import type { Problem } from "../simulator/problem.js";
import { recordOf } from "../simulator/result.js";
import { drawingOf } from "../tools/drawing/drawing.js";
import { type Commanded, commandFor } from "../tools/engine/run-command.js";
import type { Report } from "./document.js";
import { RUN_COLUMNS, type RunRow } from "./result-columns.js";

const isWhole = (run: RunRow): run is Commanded => "instance" in run;

/** A run that brings no command gets one, if the model has a name and the optimum is known. Bounds depend on the time that they were given. */
export async function addRun(
  report: Report,
  { command, ...run }: Commanded,
  problems: readonly Problem[],
  isOpen: boolean,
): Promise<void> {
  const problem = problemOf(run.instance) ?? problems.find(({ id }) => id === run.problem);
  const title = `${run.policy} on ${run.source}`;
  const drawing = problem && drawingOf(problem, run);
  if (!drawing)
    return report.note(
      `${title} is not drawn, as ${run.problem} ${problem ? "has no picture" : "was not given as the problem"}.`,
    );
  const model = loadedWith(problem);
  const isRepeatable = model && homeOf(model) && run.optimum.lower === run.optimum.upper;
  report.run(
    title,
    { ...drawing, command: command ?? (isRepeatable ? await commandFor(model, run) : undefined) },
    isOpen,
  );
}

/** A table of runs, and each policy's worst one drawn, the worst first. `problems` are for results that were stored. */
export async function addRuns(
  report: Report,
  runs: readonly RunRow[],
  problems: readonly Problem[],
): Promise<void> {
  if (runs.length === 0) return;
  const rowOf = ({ command: _, ...run }: Commanded): RunRow => recordOf(run);
  await report.table(
    "runs",
    runs.map((run) => (isWhole(run) ? rowOf(run) : run)),
    RUN_COLUMNS,
  );
  const ranked = runs.filter(isWhole).sort((a, b) => b.ratio.lower - a.ratio.lower);
  for (const [index, [worst]] of groupBy(ranked, ({ problem, policy }) => [problem, policy]).entries())
    await addRun(report, worst, problems, index === 0);
}
