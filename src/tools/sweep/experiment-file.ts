import { importModel, offersModel } from "../../io/model-file.js";
import { importUserModule, importUserValue, isOfKind } from "../../io/user-module.js";
import { InputError } from "../../simulator/errors.js";
import { checkExperiment, type Experiment } from "./experiment.js";

/** Enough for a first look at whatever is random in a model. */
const TRIALS = 5;

/** The experiment that a file offers. A file that has only a model stands for all its policies against all its adversaries. */
export async function importExperiment(file: string): Promise<Experiment> {
  const exports = await importUserModule(file);
  if (Object.values(exports).some(isOfKind("experiment")) || !offersModel(exports))
    return importUserValue(file, "experiment");
  const { problem, policies, adversaries } = (await importModel(file)).model;
  if (policies.length === 0 || adversaries.length === 0)
    throw new InputError(
      `${file}: it exports no experiment, and its model has no ${policies.length === 0 ? "policy" : "adversary"} to sweep`,
    );
  return checkExperiment({ name: problem.id, problem, policies, adversaries, trials: TRIALS });
}
