import { loadModel } from "../library/models.js";
import { SOLUTION_COLUMNS } from "../report/result-columns.js";
import { InputError } from "../simulator/errors.js";
import { saveCertificate } from "../solve/certificate.js";
import { readGame } from "../solve/game-file.js";
import { type Solution, solveGame } from "../solve/solve.js";
import type { InputFlags, OutputFlags, SolverFlags } from "../terminal/options.js";
import { Output, warn } from "../terminal/output.js";
import { checkTargets } from "../terminal/targets.js";
import { overridesOf } from "./inputs.js";

export async function solve(
  id: string,
  flags: Pick<InputFlags, "set"> & SolverFlags & OutputFlags & { input?: string; save?: string },
): Promise<number> {
  const { problem } = await loadModel(id);
  const { input, save } = flags;
  if (input === undefined) throw new InputError("solve needs --input FILE");
  const game = await readGame(problem, input, { setup: overridesOf(problem, flags), warn });
  await checkTargets(flags);
  const { certificate, ...solution } = await solveGame(problem, game, flags);
  const output = new Output<Omit<Solution, "certificate">>(flags, SOLUTION_COLUMNS);
  await output.fill(async () => output.add(solution));
  if (!solution.exact) warn(`${solution.reason}, so the value is only a lower bound`);
  if (save !== undefined) saveCertificate(save, certificate);
  return 0;
}
