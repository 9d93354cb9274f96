import type { Problem } from "../simulator/problem.js";
import type { SearchResult } from "../tools/search/search.js";
import type { TuneResult } from "../tools/search/tune.js";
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
import { addProof } from "./strategy-section.js";

export async function addSearch(
  report: Report,
  { run, certificate, ...found }: SearchResult & Partial<TuneResult>,
  problems: readonly Problem[],
): Promise<void> {
  const { rounds, slope, tuned: name = found.policy } = found;
  report.section(
    found.allPolicies ? "The lower bound found for all policies" : `The worst case found for ${name}`,
  );
  await report.table(`search ${name}`, [found], SEARCH_COLUMNS);
  if (rounds) await report.table(`tune ${found.policy}`, rounds, ROUND_COLUMNS);
  report.note(`${headingOf(found)}. ${remarksOn(found).join(" ")}`);
  const rows = slope || found.allPolicies ? requestRows(found) : undefined;
  if (rows) await report.table(`${slope ? "pattern" : "sequence"} ${name}`, rows, requestColumns(rows));
  if (slope) await report.table(`sizes ${name}`, slope.sizes, SIZE_COLUMNS);
  if (certificate) await addProof(report, certificate, problems);
  const source = found.allPolicies ? "the certificate" : "the input found";
  await addRun(
    report,
    { ...run, source: found.orders ? "one order of the input found" : source },
    problems,
    true,
  );
}
