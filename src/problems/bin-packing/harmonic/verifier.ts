import type { Verifier } from "../../../modelling/verifier.js";
import { certify } from "./certify.js";
import { BUILT_IN_TABLES, loadTable } from "./tables.js";

/** Checks that a table's weight functions prove the ratio that it claims. */
export const harmonicVerifier: Verifier = {
  accepts: (source) => BUILT_IN_TABLES.has(source) || source.toLowerCase().endsWith(".vp"),
  verify(source) {
    const table = loadTable(source);
    const { ratio, cases } = certify(table);
    const valid = ratio.lte(table.goal);
    const proved = `the weights of ${table.types.length} types prove ${ratio.toFraction()} in all ${cases} cases`;
    return {
      valid,
      value: ratio.valueOf(),
      exact: ratio.toFraction(),
      claimed: table.goal.valueOf(),
      reason: valid ? proved : `${proved}, which is above the claimed ${table.goal.toFraction()}`,
    };
  },
};
