import { exactly, toNumber } from "../base/numbers/fraction.js";
import { figure } from "../base/text.js";
import { toJson } from "../io/serialize.js";
import { narratorOf } from "../modelling/words.js";
import type { Problem } from "../simulator/problem.js";
import type { AnySolution } from "../tools/solve/solution.js";
import { addProbabilities } from "./distribution-view.js";
import type { Report } from "./document.js";
import { spellParams } from "./format.js";
import { conclusionOf, INPUT_COLUMNS, SOLUTION_COLUMNS } from "./solution-text.js";
import { addProof } from "./strategy-section.js";

/** A solved game, with the adversary's strategy position by position, or its distribution. */
export async function addSolution(
  report: Report,
  { certificate, policy: _, ...solution }: AnySolution,
  problems: readonly Problem[],
): Promise<void> {
  const { setup, moves, depth } = certificate.game;
  report.section(`A game of ${solution.problem}`);
  const problem = problems.find(({ id }) => id === solution.problem);
  const narrator = problem?.words && narratorOf(problem, setup);
  const offered = narrator ? moves.map((move) => narrator.request(move)).join("; ") : toJson(moves);
  report.note(problem?.description);
  report.note(
    `With ${Object.keys(setup).length === 0 ? "no setup" : (narrator?.setup(setup) ?? spellParams(setup))}, the adversary sends at most ${depth} requests${moves.length > 0 ? ` out of these: ${offered}` : ""}.`,
  );
  await report.table(`game ${solution.problem}`, [solution], SOLUTION_COLUMNS);
  report.note(conclusionOf(solution));
  await addProof(report, certificate, problems);
  if (certificate.kind === "distribution") {
    const probabilities = certificate.inputs.map(({ probability }) => toNumber(exactly(probability)));
    addProbabilities(report, solution.problem, probabilities);
    await report.table(`distribution ${solution.problem}`, certificate.inputs, INPUT_COLUMNS);
    return;
  }
  report.heading("The certificate, position by position");
  const rows = Object.entries(certificate.strategy).map(([position, instruction]) => ({
    position,
    ...instruction,
  }));
  await report.table(`strategy ${solution.problem}`, rows, [
    { head: "position", cell: (row) => row.position || "start" },
    { head: "turn", cell: (row) => ("turn" in row ? toJson(row.turn) : "stop") },
    {
      head: "offline value",
      align: "right",
      cell: (row) => ("value" in row ? figure(row.value) : undefined),
    },
  ]);
}
