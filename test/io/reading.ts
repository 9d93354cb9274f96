import { join } from "node:path";
import { readInstances } from "../../src/index.js";
import { folderWith } from "../helpers.js";

/** What a file of this name and content is read as: its first instance, with all instances and warnings. */
export async function read(problem, name, content, options = {}) {
  const warnings = [];
  const instances = await readInstances(problem, join(folderWith({ [name]: content }), name), {
    ...options,
    warn: (text) => warnings.push(text),
  });
  return { instances, warnings, ...instances[0] };
}
