import type { SearchResult } from "../search/search.js";
import type { TuneResult } from "../search/tune.js";
import type { Problem } from "../simulator/problem.js";
import type { Report } from "./document.js";
import { SEARCH_COLUMNS } from "./result-columns.js";
import { addRun } from "./runs-section.js";
import {
  headingOf,
  ROUND_COLUMNS,
  remarksOn,
  requestColumns,
  requestRows,
  SIZE_COLUMNS,
} from "./search-text.js";

export async function addSearch(
  report: Report,
  { run, ...found }: SearchResult & Partial<TuneResult>,
  problems: readonly Problem[],
): Promise<void> {
  const { rounds, slope, tuned: name = found.policy } = found;
  report.section(`The worst case found for ${name}`);
  await report.table(`search ${name}`, [found], SEARCH_COLUMNS);
  if (rounds) await report.table(`tune ${found.policy}`, rounds, ROUND_COLUMNS);
  report.note(`${headingOf(found)}. ${remarksOn(found).join(" ")}`);
  if (slope) {
    const rows = requestRows(found);
    await report.table(`pattern ${name}`, rows, requestColumns(rows));
    await report.table(`sizes ${name}`, slope.sizes, SIZE_COLUMNS);
  }
  addRun(
    report,
    { ...run, source: found.orders ? "one order of the input found" : "the input found" },
    problems,
    true,
  );
}
