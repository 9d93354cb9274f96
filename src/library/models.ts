import { existsSync } from "node:fs";
import { homeOf, loadedWith, loadFromFile } from "../io/homes.js";
import { defineModel, type Entry, isProblem } from "../modelling/model.js";
import { loadBuiltIn, problemIds } from "../models/catalog.js";
import { InputError } from "../simulator/errors.js";
import type { Model, Problem } from "../simulator/problem.js";
import { unknownName } from "../simulator/suggest.js";

/** A path that ends like a script, and an optional #export. */
const MODEL_FILE = /^(.+\.[cm]?[jt]sx?)(?:#([\w$]+))?$/s;

/**
 * A built-in model by its name, or the model or bare problem that a file exports. The tools can use all cores on a
 * model that was loaded in this way.
 *
 * @example
 * const { problem, policies } = await loadModel("packets");
 * const mine = await loadModel("./paging.ts");
 */
export async function loadModel(id: string): Promise<Entry> {
  const [, path, name] = MODEL_FILE.exec(id) ?? [];
  const model = await (path === undefined ? loadBuiltIn(id) : loadFromFile(path, name));
  if (model) return model;
  const file = [".ts", ".js", ".mts", ".mjs"].map((ending) => id + ending).find(existsSync);
  if (file) throw new InputError(`unknown problem ${JSON.stringify(id)}; did you mean ${file}?`);
  throw new InputError(
    `${unknownName("problem", String(id), problemIds)} (a problem of your own is named by the path of its .ts or .js file)`,
  );
}

/** A model, a problem alone, the name of a built-in model, or the path of a file. */
export type ModelLike<M extends Model = Model> = Entry<M> | Problem<M> | string;

export async function modelOf<M extends Model>(given: ModelLike<M>): Promise<Entry<M>> {
  if (typeof given === "string") return (await loadModel(given)) as Entry<M>;
  // A built-in model that was imported rather than loaded gets its home in this way.
  const namesake = await loadBuiltIn((isProblem(given) ? given : given?.problem)?.id);
  if (!isProblem(given)) return given === namesake || homeOf(given) ? given : defineModel(given);
  // A variant of a built-in problem that keeps its id can name the built-in policies.
  return (loadedWith(given) ??
    defineModel<Model>({ problem: given, policies: namesake?.policies })) as Entry<M>;
}
