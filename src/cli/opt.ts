import { loadModel } from "../library/models.js";
import { OPTIMUM_COLUMNS } from "../report/result-columns.js";
import { InputError } from "../simulator/errors.js";
import { boundOptimum } from "../simulator/optimum.js";
import { DEFAULT_SEED } from "../simulator/random.js";
import type { RunRecord } from "../simulator/result.js";
import { shuffleInstance } from "../simulator/trials.js";
import { readInputs } from "./inputs.js";
import { solverProgress } from "./terminal/busy-line.js";
import type { InputFlags, OutputFlags, SolverFlags } from "./terminal/options.js";
import { Output } from "./terminal/output.js";

type OptimumRow = Pick<RunRecord, "problem" | "source" | "requests" | "optimum"> & { solution?: unknown };

export async function opt(
  id: string,
  flags: InputFlags & SolverFlags & OutputFlags & { solution?: boolean },
): Promise<number> {
  const { problem } = await loadModel(id);
  if (!flags.input) throw new InputError("opt needs --input FILE");
  if (flags.solution && (!flags.json || flags.shuffle))
    throw new InputError("--solution goes with --json, and not with --shuffle");
  const instances = await readInputs(problem, flags);
  const output = new Output<OptimumRow>(flags, [
    { head: "source", cell: (row) => row.source },
    { head: "requests", align: "right", cell: (row) => String(row.requests) },
    ...OPTIMUM_COLUMNS,
  ]);
  const onSolving = solverProgress();
  await output.fill(async () => {
    for (const instance of instances) {
      const ordered = flags.shuffle
        ? shuffleInstance(problem, instance, flags.seed ?? DEFAULT_SEED)
        : instance;
      const { solution, ...optimum } = await boundOptimum(problem, ordered, { ...flags, onSolving });
      const source = instance.name as string;
      output.add({
        problem: problem.id,
        source,
        requests: instance.requests.length,
        optimum,
        ...(flags.solution && { solution }),
      });
    }
  });
  return 0;
}
