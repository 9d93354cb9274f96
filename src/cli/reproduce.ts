import { type Entry, loadModel, problemIds } from "../catalog.js";
import { type Outcome, type Tested, testClaim } from "../claims/test-claim.js";
import { CLAIM_COLUMNS, STATEMENT_COLUMN, tally } from "../report/columns.js";
import { printable } from "../report/format.js";
import type { Problem } from "../simulator/problem.js";
import type { OutputFlags, SolverFlags } from "./options.js";
import { Output } from "./output.js";
import { progressBar } from "./progress.js";

export async function testModels(
  entries: readonly Entry[],
  { seed, timeLimit }: SolverFlags,
): Promise<{ problem: Problem; tested: Tested[] }[]> {
  const bar = await progressBar("models");
  const models: { problem: Problem; tested: Tested[] }[] = [];
  try {
    for (const { problem, policies, claims } of entries) {
      bar.update(models.length, entries.length, problem.id);
      const tested: Tested[] = [];
      for (const claim of await claims())
        tested.push(await testClaim({ problem, policies, seed, timeLimit }, claim));
      models.push({ problem, tested });
    }
  } finally {
    bar.stop();
  }
  return models;
}

export async function reproduce(
  id: string | undefined,
  flags: SolverFlags & OutputFlags & { report?: string },
): Promise<number> {
  const reporting = flags.report === undefined ? undefined : await import("./report.js");
  reporting?.checkReportPath(flags.report as string);
  const models = await testModels(
    await Promise.all((id === undefined ? problemIds : [id]).map(loadModel)),
    flags,
  );
  const outcomes = models.flatMap(({ tested }) => tested.map(({ outcome }) => outcome));
  const output = new Output<Outcome>(
    flags,
    id
      ? [...CLAIM_COLUMNS, STATEMENT_COLUMN]
      : [{ head: "problem", cell: (row) => row.problem }, ...CLAIM_COLUMNS],
  );
  await output.fill(async () => {
    for (const outcome of outcomes) output.add(outcome);
  });
  if (output.isTable) console.log(`\n${tally(outcomes)}`);
  await reporting?.reportClaims(models, flags.report as string);
  const failed = outcomes.filter(({ verdict }) => verdict === "failed");
  for (const { problem, claim, where } of failed)
    console.error(printable(`failed: ${problem} ${claim}, on ${where}`));
  return failed.length > 0 ? 1 : 0;
}
