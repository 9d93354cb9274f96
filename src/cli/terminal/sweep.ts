import { join, resolve } from "node:path";
import { watchSweep } from "../../library/watch.js";
import { printable, spellParams } from "../../report/format.js";
import { SUMMARY_COLUMNS } from "../../report/sweep-columns.js";
import { InputError } from "../../simulator/errors.js";
import { analyse } from "../../tools/sweep/analysis.js";
import type { OutputFlags } from "./options.js";
import { Output, saveReport, warn } from "./output.js";
import { withProgress } from "./progress.js";
import { checkFolder, checkTarget } from "./targets.js";

export interface SweepFlags extends OutputFlags {
  readonly out?: string;
  readonly jobs?: number;
  readonly shard?: string;
  readonly redis?: string;
  readonly retry?: boolean;
  readonly report?: boolean;
  readonly export?: string;
}

const MAX_FAILURES_SHOWN = 5;

function parseShard(text: string | undefined): { index: number; of: number } | undefined {
  if (text === undefined) return undefined;
  const [, index, of] = /^(\d+)\/(\d+)$/.exec(text) ?? [];
  if (!of) throw new InputError(`--shard: expected I/N, such as 2/8, got ${JSON.stringify(text)}`);
  return { index: Number(index), of: Number(of) };
}

/** Lets an experiment find its own arguments where a script would. */
export function passArguments(file: string, args: readonly string[]): void {
  if (resolve(process.argv[1]) !== resolve(file)) process.argv = [process.argv[0], resolve(file), ...args];
}

export async function sweep(file: string, args: readonly string[], flags: SweepFlags): Promise<number> {
  passArguments(file, args);
  checkFolder(flags.export);
  const options = {
    ...flags,
    shard: parseShard(flags.shard),
    prefixes: flags.report || flags.export !== undefined,
    warn,
  };
  const results = await withProgress(watchSweep(file, options), { unit: "cells" });

  const output = new Output(flags, SUMMARY_COLUMNS);
  await output.fill(async () => {
    for (const row of analyse(results).rows) output.add(row);
  });
  const failed = results.cells.filter((cell) => cell.status === "failed");
  for (const cell of failed.slice(0, MAX_FAILURES_SHOWN)) {
    const place = [cell.player, cell.set, spellParams(cell.params), `seed ${cell.seed}`]
      .filter(Boolean)
      .join(", ");
    console.error(printable(`failed: cell ${cell.cell} (${place}): ${"reason" in cell && cell.reason}`));
  }
  const skipped = results.cells.filter(({ status }) => status === "skipped").length;
  const counts = `${results.cells.length} of ${results.manifest.cells} cells (${failed.length} failed, ${skipped} do not apply)`;
  console.error(printable(`${counts} are in ${results.folder}`));
  const path = flags.report && flags.shard === undefined ? join(results.folder, "report.html") : undefined;
  if (path !== undefined) await checkTarget("its report", path);
  await saveReport({ report: path, export: flags.export }, [results]);
  return failed.length > 0 ? 1 : 0;
}
