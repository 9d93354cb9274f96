import { figure } from "../base/text.js";
import { loadModel } from "../library/models.js";
import { watchSolve } from "../library/watch.js";
import { printable } from "../report/format.js";
import { conclusionOf, INPUT_COLUMNS, SOLUTION_COLUMNS, type SolutionRow } from "../report/solution-text.js";
import { InputError } from "../simulator/errors.js";
import type { ProgressEvent } from "../simulator/watching.js";
import { expectGames } from "../tools/engine/games/rules-of.js";
import { gameOfSetup, readGame } from "../tools/engine/stored/game-file.js";
import { saveCertificate } from "../tools/solve/certificate.js";
import { REASONS } from "../tools/solve/solution.js";
import { INTERRUPTED } from "../tools/solve/watch.js";
import { overridesOf } from "./inputs.js";
import { untilInterrupted } from "./terminal/interruptible.js";
import type { InputFlags, OutputFlags, ReportFlags, SolverFlags } from "./terminal/options.js";
import { Output, printTable, saveReport, warn } from "./terminal/output.js";
import { EXIT } from "./terminal/program.js";
import { withProgress } from "./terminal/progress.js";
import { checkTargets } from "./terminal/targets.js";

interface SolveFlags extends Pick<InputFlags, "set" | "offlineSet">, SolverFlags, OutputFlags, ReportFlags {
  readonly input?: string;
  readonly randomized?: boolean;
  readonly bound?: number;
  readonly save?: string;
  readonly savePolicy?: string;
}

/** The most inputs of a distribution that the terminal shows. */
const MOST_SHOWN = 20;

const spellStanding = ({ ratio = 0, depth, done }: ProgressEvent & { readonly depth: number }): string =>
  `at least ${figure(ratio)}, settled to depth ${depth}, ${done} positions`;

export async function solve(id: string, flags: SolveFlags): Promise<number> {
  const model = await loadModel(id);
  const { problem } = model;
  const { input, save, savePolicy } = flags;
  expectGames(problem);
  const setup = overridesOf(problem, flags);
  const game =
    input === undefined ? gameOfSetup(problem, setup) : await readGame(problem, input, { setup, warn });
  if (!game) throw new InputError("solve needs --input FILE");
  await checkTargets(flags);

  const options = { ...flags, ...game, problem: model, withPolicy: savePolicy !== undefined };
  const { certificate, policy, ...solution } = await untilInterrupted((controls) =>
    withProgress(watchSolve({ ...options, ...controls }), { noteOn: spellStanding }),
  );

  const output = new Output<SolutionRow>(flags, SOLUTION_COLUMNS);
  await output.fill(async () => output.add(solution));
  const { reason, holds = true } = solution;
  if (output.isTable) {
    const inputs = certificate.kind === "distribution" ? certificate.inputs : [];
    if (inputs.length > 0) console.log();
    await printTable(inputs.slice(0, MOST_SHOWN), INPUT_COLUMNS);
    if (inputs.length > MOST_SHOWN)
      console.log(`… and ${inputs.length - MOST_SHOWN} more inputs, which --save gives`);
    console.log(`\n${printable(conclusionOf(solution))}`);
  } else if (!holds) console.error(printable(conclusionOf(solution)));
  if (reason && reason !== REASONS.bound) warn(`${reason}, so the value is only a lower bound`);
  if (save !== undefined) saveCertificate(save, certificate);
  const lacksPolicy = savePolicy !== undefined && !policy;
  if (savePolicy !== undefined && policy) saveCertificate(savePolicy, policy);
  if (lacksPolicy)
    warn(
      `${savePolicy} is not written: ${solution.holds ? "the adversary forces the bound, so no policy stays below it" : (solution.noPolicy ?? reason)}`,
    );
  await saveReport(flags, [{ ...solution, certificate }], `Hindsight: ${problem.id}`, [problem]);
  if (holds && !lacksPolicy) return 0;
  return reason === INTERRUPTED ? EXIT.interrupted : EXIT.failed;
}
