import { saveInstances } from "../io/save.js";
import { resolvePolicy } from "../io/spec.js";
import { loadModel } from "../library/models.js";
import { printable, spellParams, spellValue } from "../report/format.js";
import { SEARCH_COLUMNS } from "../report/result-columns.js";
import { type SearchResult, searchModel } from "../search/search.js";
import { InputError } from "../simulator/errors.js";
import { fieldsOf } from "../simulator/schema.js";
import { interruptible } from "../terminal/interruptible.js";
import type { InputFlags, OutputFlags, SolverFlags } from "../terminal/options.js";
import { Output, printTable, saveReport, warn } from "../terminal/output.js";
import { checkTargets } from "../terminal/targets.js";
import { overridesOf } from "./inputs.js";

export interface SearchFlags extends Pick<InputFlags, "set">, SolverFlags, OutputFlags {
  readonly policy?: string;
  readonly evaluations?: number;
  readonly jobs?: number;
  readonly save?: string;
  readonly report?: string;
}

export async function search(id: string, flags: SearchFlags): Promise<number> {
  const entry = await loadModel(id);
  const { problem } = entry;
  const { policy, save, report } = flags;
  if (policy === undefined) throw new InputError("search needs --policy SPEC");
  await resolvePolicy(policy, entry);
  await checkTargets(flags);

  const { run, ...found } = await interruptible("evaluations", (controls) =>
    searchModel(entry, { ...flags, ...controls, policy, setup: overridesOf(problem, flags), warn }),
  );

  const output = new Output<Omit<SearchResult, "run">>(flags, SEARCH_COLUMNS);
  await output.fill(async () => output.add(found));
  if (output.isTable) {
    console.log(
      `\n${found.instance.requests.length} requests, with ${printable(spellParams(found.instance.setup)) || "no setup"}:`,
    );
    const column = (field: string) => ({
      head: field,
      align: "right" as const,
      cell: (request: object) =>
        field in request ? spellValue((request as Record<string, unknown>)[field], 17) : undefined,
    });
    await printTable(found.instance.requests, Object.keys(fieldsOf(problem.request)).map(column));
  }
  if (save !== undefined) saveInstances(save, [found.instance]);
  if (report !== undefined)
    await saveReport(report, [{ ...found, run }], { title: `Hindsight: ${problem.id}` });
  return 0;
}
