import type { Observable } from "rxjs";
import { saveInstances } from "../io/save.js";
import { loadModel } from "../library/models.js";
import type { SearchOptions } from "../library/search.js";
import { watchSearch } from "../library/watch.js";
import type { Entry } from "../modelling/model.js";
import { printable } from "../report/format.js";
import { SEARCH_COLUMNS } from "../report/result-columns.js";
import {
  headingOf,
  ROUND_COLUMNS,
  remarksOn,
  requestColumns,
  requestRows,
  SIZE_COLUMNS,
} from "../report/search-text.js";
import { InputError } from "../simulator/errors.js";
import type { Model } from "../simulator/problem.js";
import type { Watched } from "../simulator/watching.js";
import { resolvePolicy } from "../tools/engine/players.js";
import type { SearchResult } from "../tools/search/search.js";
import type { TuneResult } from "../tools/search/tune.js";
import { saveCertificate } from "../tools/solve/certificate.js";
import { overridesOf } from "./inputs.js";
import { interruptible } from "./terminal/interruptible.js";
import type { InputFlags, OutputFlags, ReportFlags, SolverFlags } from "./terminal/options.js";
import { Output, printTable, saveReport, warn } from "./terminal/output.js";
import { checkPlayable, checkTargets } from "./terminal/targets.js";

export interface SearchFlags
  extends Pick<InputFlags, "set" | "offlineSet">,
    SolverFlags,
    OutputFlags,
    ReportFlags {
  readonly policy?: string;
  readonly evaluations?: number;
  readonly fromScratch?: boolean;
  readonly asymptotic?: boolean;
  readonly shuffle?: boolean;
  readonly allPolicies?: boolean;
  readonly maxError?: number;
  readonly jobs?: number;
  readonly save?: string;
}

/** The most requests that the terminal shows. */
const MOST_SHOWN = 60;

async function explain(found: Omit<SearchResult, "run"> & Partial<TuneResult>): Promise<void> {
  if (found.rounds) {
    console.log();
    await printTable(found.rounds, ROUND_COLUMNS);
  }
  if (found.slope) {
    console.log();
    await printTable(found.slope.sizes, SIZE_COLUMNS);
  }
  console.log(`\n${printable(headingOf(found))}:`);
  const rows = requestRows(found);
  await printTable(rows.slice(0, MOST_SHOWN), requestColumns(rows));
  if (rows.length > MOST_SHOWN)
    console.log(`and ${rows.length - MOST_SHOWN} more, which --save and --json give`);
  console.log(`\n${remarksOn(found).map(printable).join("\n")}`);
}

/** What `search` and `tune` share: the checks before the work, and the output after it. */
export async function searchCommand(
  command: string,
  id: string,
  flags: SearchFlags,
  work: (options: SearchOptions<Model, Entry>) => Observable<Watched<SearchResult>>,
): Promise<number> {
  const entry = await loadModel(id);
  const { problem } = entry;
  const { policy, save } = flags;
  if (policy !== undefined) await resolvePolicy(policy, entry);
  else if (flags.allPolicies) checkPlayable(save, "--adversary");
  else
    throw new InputError(
      `${command} needs --policy SPEC${command === "search" ? ", or --all-policies" : ""}`,
    );
  await checkTargets(flags);
  // Now and then V8 takes the parts of a short run for long-lived, and spends a third of the time collecting them.
  (await import("node:v8")).setFlagsFromString("--no-allocation-site-pretenuring");

  const { run, certificate, ...found } = await interruptible("evaluations", (controls) =>
    work({
      ...flags,
      ...controls,
      problem: entry,
      policy: policy as string,
      setup: overridesOf(problem, flags),
      warn,
    }),
  );

  const output = new Output<Omit<SearchResult, "run">>(flags, SEARCH_COLUMNS);
  await output.fill(async () => output.add(found));
  if (output.isTable) await explain(found);
  if (save !== undefined && certificate) saveCertificate(save, certificate);
  else if (save !== undefined) saveInstances(save, [found.instance]);
  await saveReport(flags, [{ ...found, run, certificate }], `Hindsight: ${problem.id}`, [problem]);
  return 0;
}

export const search = (id: string, flags: SearchFlags): Promise<number> =>
  searchCommand("search", id, flags, watchSearch);
