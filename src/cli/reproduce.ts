import { groupBy } from "../base/structures/lists.js";
import { loadModel } from "../library/models.js";
import { watchClaims } from "../library/watch.js";
import type { Entry } from "../modelling/model.js";
import { problemIds } from "../models/catalog.js";
import { groundsOf, MODEL_COLUMNS, measureOf, provedOf, sourceOf, tally } from "../report/claim-text.js";
import { printable } from "../report/format.js";
import { InputError } from "../simulator/errors.js";
import { outcomeOf, type ReproduceOptions, type Shown } from "../tools/reproduce/reproduce.js";
import type { Outcome } from "../tools/reproduce/test-claim.js";
import type { OutputFlags, ReportFlags } from "./terminal/options.js";
import { Output, printTable, printWrapped, saveReport, warn } from "./terminal/output.js";
import { withProgress } from "./terminal/progress.js";
import { checkTargets } from "./terminal/targets.js";

export const testModels = (models: readonly Entry[], options: ReproduceOptions): Promise<Shown[]> =>
  withProgress(
    watchClaims(async () => models, options),
    { unit: "claims" },
  );

function printClaims(outcomes: readonly Outcome[]): void {
  for (const outcome of outcomes) {
    printWrapped(`${outcome.claim}: ${outcome.verdict}${provedOf(outcome)}`);
    const { statement } = outcome;
    const grounds = [...groundsOf(outcome), sourceOf(outcome)].join(" ");
    for (const text of [statement, measureOf(outcome), grounds]) printWrapped(text, "    ");
    console.log();
  }
}

async function printModels(outcomes: readonly Outcome[]): Promise<void> {
  await printTable(
    groupBy(outcomes, ({ problem }) => problem),
    MODEL_COLUMNS,
  );
  console.log();
  printClaims(outcomes.filter(({ verdict }) => verdict === "failed"));
}

export async function reproduce(
  id: string | undefined,
  flags: ReproduceOptions & OutputFlags & ReportFlags & { readonly claim?: string[] },
): Promise<number> {
  if (id === undefined && flags.claim)
    throw new InputError("--claim needs a problem, as in reproduce packets --claim hajek");
  const models = await Promise.all((id === undefined ? problemIds : [id]).map(loadModel));
  await checkTargets(flags);
  const draws = flags.report !== undefined || flags.export !== undefined;
  const tested = await testModels(models, { ...flags, claims: flags.claim, draws });
  if (tested.length === 0) warn(`${id} has no claims, so nothing was tested`);
  const outcomes = tested.map(outcomeOf);
  const output = new Output<Outcome>(flags, []);
  await output.fill(async () => {
    for (const outcome of outcomes) output.add(outcome);
  });
  if (output.isTable) {
    if (id === undefined) await printModels(outcomes);
    else printClaims(outcomes);
    for (const line of tally(outcomes)) printWrapped(line);
    if (id === undefined) printWrapped("hindsight reproduce PROBLEM shows each claim, with its tolerance.");
  }
  await saveReport(flags, tested, "Hindsight: claims against measured values");
  for (const { problem, claim, foil } of outcomes)
    if (foil && !foil.caught)
      warn(`${problem} ${claim}: the experiment misses its foil ${foil.policy}, so passing it says little`);
  const failed = outcomes.filter(({ verdict }) => verdict === "failed");
  for (const { problem, claim, where } of failed)
    console.error(printable(`failed: ${problem} ${claim}, on ${where}`));
  return failed.length > 0 ? 1 : 0;
}
