// A response that expects the input that another response got, and plays its offline solution. Against a fixed input that is
// the best there is, and a search would be slow to find it.

import { RuleViolation } from "../../simulator/errors.js";
import type { Policy } from "../../simulator/policy.js";
import { ScriptRecorder, scriptedPolicy } from "../engine/stored/script.js";
import type { Evaluator } from "./evaluator.js";
import { MAX_OBSERVED } from "./keep.js";
import { RESPONSE } from "./players.js";

/** Bins, colours or machines, numbered in the order of their first use. */
function renumbered(names: readonly unknown[]): number[] {
  const numbers = new Map<unknown, number>();
  return names.map((name) => numbers.get(name) ?? numbers.set(name, numbers.size).size - 1);
}

/** This works where a solution is the list of decisions. Elsewhere the referee refuses it, and nothing is lost. */
export async function tryForesight(evaluator: Evaluator): Promise<void> {
  const solution = evaluator.latest?.offline;
  const { problem } = evaluator.matchup;
  if (!Array.isArray(solution)) return;
  for (const decisions of solution.every(Number.isInteger) ? [solution, renumbered(solution)] : [solution]) {
    const blind = decisions.map((decision, after) => ({ after, decision }));
    const recorder = new ScriptRecorder(problem);
    const policy: Policy = scriptedPolicy(problem, blind, RESPONSE);
    const isLong = decisions.length > MAX_OBSERVED;
    try {
      const response = () => ({ script: isLong ? blind : recorder.lines });
      await evaluator.judgeInTurn(response, () => (isLong ? policy : recorder.follow(policy)));
    } catch (error) {
      if (!(error instanceof RuleViolation)) throw error;
    }
  }
}
