import { loadModel, problemIds } from "../catalog.js";
import { type Outcome, testClaim } from "../claims/test-claim.js";
import type { OutputFlags, SolverFlags } from "./options.js";
import { figure, Output, printable } from "./output.js";

const SIGN: Record<Outcome["kind"], string> = {
  "lower-bound": "≥ ",
  "upper-bound": "≤ ",
  growth: "slope ≥ ",
  quoted: "",
};

function tally(outcomes: readonly Outcome[]): string {
  const count = (verdict: Outcome["verdict"]): number =>
    outcomes.filter((outcome) => outcome.verdict === verdict).length;
  const tested = `${count("reproduced")} reproduced, ${count("consistent")} consistent (evidence, not proof)`;
  return `${outcomes.length} claims: ${tested}, ${count("quoted")} quoted (not run), ${count("failed")} failed`;
}

export async function reproduce(id: string | undefined, flags: SolverFlags & OutputFlags): Promise<number> {
  const entries = await Promise.all((id === undefined ? problemIds : [id]).map(loadModel));
  const output = new Output<Outcome>(flags, [
    { head: "problem", cell: (row) => (id ? undefined : row.problem) },
    { head: "claim", cell: (row) => row.claim },
    { head: "kind", cell: (row) => row.kind },
    {
      head: "bound",
      align: "right",
      cell: ({ kind, bound }) => SIGN[kind] + (typeof bound === "number" ? figure(bound) : bound),
    },
    { head: "measured", align: "right", cell: (row) => (row.measured === null ? "" : figure(row.measured)) },
    { head: "verdict", cell: (row) => row.verdict },
    { head: "basis", cell: (row) => row.basis },
    { head: "statement", cell: (row) => id && `${row.statement} (${row.citation})` },
  ]);
  await output.fill(async () => {
    for (const { problem, policies, claims } of entries) {
      const bench = { problem, policies, seed: flags.seed, timeLimit: flags.timeLimit };
      for (const claim of await claims()) output.add(await testClaim(bench, claim));
    }
  });
  if (output.isTable) console.log(`\n${tally(output.rows)}`);
  const failed = output.rows.filter(({ verdict }) => verdict === "failed");
  for (const { problem, claim, where } of failed)
    console.error(printable(`failed: ${problem} ${claim}, on ${where}`));
  return failed.length > 0 ? 1 : 0;
}
