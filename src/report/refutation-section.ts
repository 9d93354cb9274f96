import type { Problem } from "../simulator/problem.js";
import { type Refutation, refutationRecord } from "../tools/refute/refutation.js";
import type { Report } from "./document.js";
import { conclusionOf, REFUTATION_COLUMNS, responseTitle, STEP_COLUMNS } from "./refutation-text.js";
import { addRun } from "./runs-section.js";
import { addOutcomes, addStrategy } from "./strategy-section.js";

/** An adversary's tree, and its best response: drawn, and step by step. */
export async function addRefutation(
  report: Report,
  result: Refutation,
  problems: readonly Problem[],
): Promise<void> {
  const { steps, outcomes: _outcomes, instance: _instance, ...figures } = refutationRecord(result);
  const { adversary, run, holds, fault, omittedSteps } = result;
  report.section(`Responses to ${adversary}`);
  report.note(problems.find(({ id }) => id === result.problem)?.description);
  await report.table(`refute ${adversary}`, [{ ...figures, steps: [] }], REFUTATION_COLUMNS);
  report.note(conclusionOf(result), holds === false || fault !== undefined);
  await addOutcomes(report, adversary, result);
  const [game, tree] = [await result.game?.(), await result.tree?.()];
  await addStrategy(report, adversary, { game, tree, bound: result.bound });
  if (!game && tree && tree.offers !== "all" && tree.offers !== "every draw")
    report.note(
      "To play any decision against the adversary itself, give it and its model by their names, or as the paths of their scripts.",
    );
  report.heading(responseTitle(result));
  if (run) await addRun(report, { ...run, command: await result.command?.() }, problems, true);
  await report.table(`reply ${adversary}`, steps, STEP_COLUMNS);
  if (omittedSteps > 0) report.note(`${omittedSteps} more steps follow.`);
}
