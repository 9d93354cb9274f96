import { problemIds } from "../catalog.js";
import { loadModel } from "../library/models.js";
import type { Entry } from "../modelling/model.js";
import { CLAIM_COLUMNS, STATEMENT_COLUMN, tally } from "../report/columns.js";
import { printable } from "../report/format.js";
import { outcomeOf, type ReproduceOptions, reproduceClaims, type Shown } from "../reproduce/reproduce.js";
import type { Outcome } from "../reproduce/test-claim.js";
import type { OutputFlags } from "../terminal/options.js";
import { Output, saveReport, warn } from "../terminal/output.js";
import { progressBar } from "../terminal/progress.js";
import { checkTargets } from "../terminal/targets.js";

export async function testModels(models: readonly Entry[], options: ReproduceOptions): Promise<Shown[]> {
  const bar = await progressBar("claims");
  return reproduceClaims(models, options, bar.update).finally(bar.stop);
}

export async function reproduce(
  id: string | undefined,
  flags: ReproduceOptions & OutputFlags & { report?: string },
): Promise<number> {
  const models = await Promise.all((id === undefined ? problemIds : [id]).map(loadModel));
  await checkTargets(flags);
  const tested = await testModels(models, {
    ...flags,
    draws: flags.report !== undefined,
  });
  if (tested.length === 0) warn(`${id} has no claims, so nothing was tested`);
  const outcomes = tested.map(outcomeOf);
  const output = new Output<Outcome>(
    flags,
    id
      ? [...CLAIM_COLUMNS, STATEMENT_COLUMN]
      : [{ head: "problem", cell: (row) => row.problem }, ...CLAIM_COLUMNS],
  );
  await output.fill(async () => {
    for (const outcome of outcomes) output.add(outcome);
  });
  if (output.isTable) console.log(`\n${tally(outcomes).join("\n")}`);
  if (flags.report !== undefined)
    await saveReport(flags.report, tested, { title: "Hindsight: claims against measured values" });
  for (const { problem, claim, foil } of outcomes)
    if (foil && !foil.caught)
      warn(`${problem} ${claim}: the experiment misses its foil ${foil.policy}, so passing it says little`);
  const failed = outcomes.filter(({ verdict }) => verdict === "failed");
  for (const { problem, claim, where } of failed)
    console.error(printable(`failed: ${problem} ${claim}, on ${where}`));
  return failed.length > 0 ? 1 : 0;
}
