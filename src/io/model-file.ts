import { resolve } from "node:path";
import { type Entry, isProblem, type ModelDefinition, modelIn } from "../modelling/model.js";
import { InputError } from "../simulator/errors.js";
import type { Model, Problem } from "../simulator/problem.js";
import { chooseExport, importUserModule, type ModuleExports } from "./user-module.js";

/** A model in a user's file. */
export interface ModelFile {
  readonly model: Entry;
  readonly path: string;
  /** The export that holds it. */
  readonly name: string;
  /** Whether that is a problem alone. */
  readonly isBare: boolean;
}

/** Experiments and the events of a run have a problem too. */
const isModel = (value: unknown): value is ModelDefinition<Model> =>
  typeof value === "object" && value !== null && "problem" in value && !("kind" in value);

export const offersModel = (exports: ModuleExports): boolean =>
  Object.values(exports).some((value) => isModel(value) || isProblem(value));

const made = new WeakMap<object, Entry>();

/** The model that a file offers: the named export, the default one, or else its only model or problem. */
export async function importModel(path: string, wanted?: string): Promise<ModelFile> {
  const exports = await importUserModule(path);
  const isPlain = wanted !== undefined || isProblem(exports.default) || !Object.values(exports).some(isModel);
  const name = chooseExport(
    path,
    exports,
    "model or problem",
    (value) => isModel(value) || (isPlain && isProblem(value)),
    wanted,
  );
  const value = exports[name] as ModelDefinition<Model> | Problem;
  try {
    const model = made.get(value) ?? modelIn(exports, name);
    made.set(value, model);
    return { model, path: resolve(path), name, isBare: isProblem(value) };
  } catch (error) {
    throw error instanceof InputError ? new InputError(`${path}: ${error.message}`) : error;
  }
}
