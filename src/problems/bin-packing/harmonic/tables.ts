import { InputError } from "../../../simulator/errors.js";
import { extremeTable } from "./extreme-table.js";
import { improvedTable, modifiedTable, plusPlusTable, refinedTable } from "./super-tables.js";
import type { HarmonicTable } from "./table.js";
import { readVp } from "./vp.js";

/** The built-in tables, each under the name of the policy that runs it by default. */
export const BUILT_IN_TABLES = new Map([
  ["refined-harmonic", refinedTable],
  ["modified-harmonic", modifiedTable],
  ["harmonic-plus-plus", plusPlusTable],
  ["super-harmonic", improvedTable],
  ["extreme-harmonic", extremeTable],
]);

const loaded = new Map<string, HarmonicTable>();

/** A built-in table or a .vp file. Each is made once, as a search starts a policy many thousand times. */
export function loadTable(source: string, framework?: HarmonicTable["framework"]): HarmonicTable {
  const table = loaded.get(source) ?? BUILT_IN_TABLES.get(source)?.() ?? readVp(source);
  loaded.set(source, table);
  if (framework && table.framework !== framework) {
    throw new InputError(`${source}: this table is for ${table.framework}-harmonic:table=${source}`);
  }
  return table;
}
