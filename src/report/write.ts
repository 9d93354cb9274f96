import { checkReportName } from "../io/save.js";
import { toJson } from "../io/serialize.js";
import type { Verdict } from "../modelling/verifier.js";
import { InputError, show } from "../simulator/errors.js";
import { problemOf } from "../simulator/instance.js";
import type { Optimum } from "../simulator/optimum.js";
import type { Problem } from "../simulator/problem.js";
import type { Finding } from "../tools/check/check.js";
import type { Playable } from "../tools/engine/playable.js";
import type { RatioProof } from "../tools/prove/proof.js";
import type { Refutation } from "../tools/refute/refutation.js";
import type { Shown } from "../tools/reproduce/reproduce.js";
import type { SearchResult } from "../tools/search/search.js";
import type { AnySolution } from "../tools/solve/solution.js";
import type { Results } from "../tools/sweep/results.js";
import { addClaims } from "./claims-section.js";
import { Report } from "./document.js";
import { addRatioProof } from "./proof-section.js";
import { addRefutation } from "./refutation-section.js";
import { FINDING_COLUMNS, OPTIMUM_COLUMNS, type RunRow, VERDICT_COLUMNS } from "./result-columns.js";
import { addRuns } from "./runs-section.js";
import { addSearch } from "./search-section.js";
import { addSolution } from "./solution-section.js";
import { addStrategy } from "./strategy-section.js";
import { addSweep } from "./sweep-section.js";

/** Each kind of result, under a field that no other kind has. */
interface Kinds {
  manifest: Results;
  evaluations: SearchResult;
  plays: Refutation;
  randomInput: RunRow;
  method: Optimum;
  positions: AnySolution;
  alphabet: RatioProof;
  valid: Verdict;
  claim: Shown;
  check: Finding;
  draws: Playable;
}
const MARKS: (keyof Kinds)[] = [
  "manifest",
  "evaluations",
  "plays",
  "randomInput",
  "method",
  "positions",
  "alphabet",
  "valid",
  "claim",
  "check",
  "draws",
];

/** What any of the library's tools returns. */
export type Reportable = Kinds[Exclude<keyof Kinds, "draws">];

/** What `writeReport` takes beside the results. */
export interface ReportOptions {
  readonly title?: string;
  /** A folder into which every figure and table is also written as a file. */
  readonly export?: string;
}

/** Writes results of any kinds as one HTML file. `problems` draw the runs that have been copied or stored. */
export async function writeResults(
  path: string | undefined,
  results: readonly Kinds[keyof Kinds][],
  options: ReportOptions = {},
  given: readonly Problem[] = [],
): Promise<void> {
  if (path !== undefined) checkReportName(path);
  const stray = results.findIndex((result) => !MARKS.some((mark) => mark in Object(result)));
  if (stray >= 0) throw new InputError(`a report is made of results, and ${show(results[stray])} is none`);
  const all = <Mark extends keyof Kinds>(mark: Mark): Kinds[Mark][] =>
    results.filter((result): result is Kinds[Mark] => mark in result);

  // A run knows its problem, and so spares the caller naming it for the other results.
  const played = results.flatMap((result) =>
    "run" in result && result.run ? (problemOf(result.run.instance) ?? []) : [],
  );
  const problems = [...played, ...given];
  const sweeps = all("manifest");
  const report = new Report(
    options.title ?? (sweeps.length === 1 ? `Hindsight: ${sweeps[0].manifest.experiment.name}` : "Hindsight"),
  );
  await addRuns(report, all("randomInput"), problems);
  for (const game of all("draws")) await addStrategy(report, game.adversary, { game });
  const optima = all("method").map(({ solution: _, ...optimum }) => ({ optimum }));
  if (optima.length > 0) await report.table("optima", optima, OPTIMUM_COLUMNS);
  for (const sweep of sweeps) await addSweep(report, sweep);
  for (const found of all("evaluations")) await addSearch(report, found, problems);
  for (const result of all("plays")) await addRefutation(report, result, problems);
  for (const solution of all("positions")) await addSolution(report, solution, problems);
  for (const proof of all("alphabet")) await addRatioProof(report, proof, problems);
  if (all("valid").length > 0) {
    report.section("Certificates");
    await report.table("certificates", all("valid"), [
      ...VERDICT_COLUMNS,
      { head: "fault", cell: ({ valid, reason }) => (valid ? undefined : reason) },
    ]);
  }
  if (all("check").length > 0) {
    report.section("Checks of the model");
    await report.table("checks", all("check"), [
      { head: "problem", cell: ({ problem }) => problem },
      ...FINDING_COLUMNS,
      { head: "input", cell: ({ instance }) => instance && toJson(instance) },
    ]);
  }
  await addClaims(report, all("claim"));
  await report.write(path, options.export);
}
