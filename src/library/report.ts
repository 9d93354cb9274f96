import { loadBuiltIn } from "../models/catalog.js";
import type { Reportable, ReportOptions } from "../report/write.js";
import { type ModelLike, modelOf } from "./models.js";

/**
 * Writes results of any kinds as one HTML file that works offline: runs, summaries, optima, searches, refutations,
 * solved games, verdicts, claims, checks and sweeps. `problem` is needed only to draw a run of your own problem that was copied or stored.
 *
 * @example
 * const result = await run({ problem: binPacking, policy: firstFit, adversary: yao });
 * await writeReport("report.html", [result, ...(await reproduce("bin-packing"))]);
 */
export async function writeReport(
  path: string,
  results: Reportable | readonly Reportable[],
  options: ReportOptions & { readonly problem?: ModelLike } = {},
): Promise<void> {
  const all = [results].flat() as Reportable[];
  const ids = new Set(all.map((result) => (result as { problem?: string } | undefined)?.problem ?? ""));
  const models = await Promise.all([
    options.problem && modelOf(options.problem),
    ...[...ids].map(loadBuiltIn),
  ]);
  const { writeResults } = await import("../report/write.js");
  await writeResults(
    path,
    all,
    options,
    models.flatMap((model) => (model ? [model.problem] : [])),
  );
}
