import { pathToFileURL } from "node:url";
import { isMainThread } from "node:worker_threads";
import { isLoadingUserFiles } from "../io/user-module.js";
import type { Model } from "../simulator/problem.js";
import {
  checkExperiment,
  type Experiment,
  type ExperimentDefinition,
  type Grid,
} from "../tools/sweep/experiment.js";

let isLookingForScript = false;

/** If the program that Node was given has an experiment as its default export, sweeps it. */
async function sweepIfScript(): Promise<void> {
  const [, script, ...args] = process.argv;
  // That module is loaded already, so this runs none of it again. The second `default` is CommonJS's.
  const exported = (await import(pathToFileURL(script).href).catch(() => undefined))?.default;
  if ((exported?.default ?? exported)?.kind !== "experiment") return;
  const { runProgram } = await import("./terminal/program.js");
  const { addSweepCommand } = await import("./terminal/sweep-command.js");
  process.exitCode = await runProgram(addSweepCommand, ["sweep", script, ...args]);
}

/**
 * Describes a grid of policies, inputs, parameters and trials. A file whose default export this is runs with
 * `hindsight sweep FILE`, and the same way when it is itself run as a script.
 *
 * @example
 * export default defineExperiment({
 *   name: "fits",
 *   problem: binPacking,
 *   policies: [firstFit, bestFit],
 *   adversaries: [weibull],
 *   params: { n: [100, 1000] },
 *   trials: 5,
 * });
 */
export function defineExperiment<M extends Model, G extends Grid = Grid>(
  definition: ExperimentDefinition<M, G>,
): Experiment<M> {
  const experiment = checkExperiment(definition);
  if (
    isMainThread &&
    !isLookingForScript &&
    /\.m?[jt]s$/.test(process.argv[1] ?? "") &&
    !isLoadingUserFiles()
  ) {
    isLookingForScript = true;
    setImmediate(sweepIfScript);
  }
  return experiment;
}
