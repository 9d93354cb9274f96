// An adversary's strategy on a page, wherever it comes from.

import type { Problem } from "../simulator/problem.js";
import { proofTree } from "../tools/refute/proof-tree.js";
import type { RefutationRecord } from "../tools/refute/refutation.js";
import type { StrategyTree } from "../tools/refute/tree.js";
import { addProbabilities } from "./distribution-view.js";
import type { Report } from "./document.js";
import { OUTCOME_COLUMNS, outcomesOf } from "./refutation-text.js";

export function addTree(report: Report, name: string, tree: StrategyTree | undefined): void {
  if (!tree) return;
  report.heading(`Play against ${tree.adversary}`);
  report.tree(name, tree);
}

/** The inputs of a distribution, with what the best response and the optimum make of each. */
export async function addOutcomes(
  report: Report,
  name: string,
  result: Pick<RefutationRecord, "outcomes">,
): Promise<void> {
  const rows = outcomesOf(result);
  if (rows.length === 0) return;
  addProbabilities(
    report,
    name,
    rows.map(({ probability }) => probability),
  );
  await report.table(`outcomes ${name}`, rows, OUTCOME_COLUMNS);
}

/** The tree of a certificate. That takes its problem, which a stored result does not have. */
export async function addProof(
  report: Report,
  proof: Parameters<typeof proofTree>[1],
  problems: readonly Problem[],
): Promise<void> {
  const id = proof.game.problem;
  const problem = problems.find((each) => each.id === id);
  if (problem) addTree(report, `strategy ${id}`, await proofTree(problem, proof));
  else report.note(`The strategy cannot be played here, as ${id} was not given as the problem.`);
}
