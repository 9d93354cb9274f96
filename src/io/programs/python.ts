import { accessSync, constants, existsSync, readFileSync, statSync } from "node:fs";
import { basename, delimiter, dirname, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { CODE, codeFile } from "../../base/package.js";
import { InputError } from "../../simulator/errors.js";
import type { Policy } from "../../simulator/policy.js";
import type { Model, Problem } from "../../simulator/problem.js";
import { fileError } from "../text-file.js";
import { launchPolicy, type ProgramOptions } from "./program-policy.js";

function isProgram(path: string): boolean {
  try {
    accessSync(path, constants.X_OK);
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

function interpreterFor(path: string): string {
  const folders = (process.env.PATH ?? "").split(delimiter).filter(Boolean);
  const found = folders.map((folder) => resolve(folder, "python3")).find(isProgram);
  if (found) return found;
  throw new InputError(`${path}: a policy in Python needs python3, which is not on the PATH`);
}

/** The policy that the function `entry` of a file creates. */
export function policyInPython(
  problem: Problem,
  path: string,
  entry = "create",
  options: ProgramOptions = {},
): Policy {
  try {
    readFileSync(path);
  } catch (error) {
    throw fileError(path, error);
  }
  const host = fileURLToPath(codeFile("io/programs/host.py"));
  const launch = {
    title: path,
    name: entry === "create" ? basename(path).replace(/\.py$/i, "") : entry,
    command: [interpreterFor(path), "-B", host, resolve(path), entry],
    // Otherwise the order of a set of strings would change from one process to the next.
    env: { PYTHONHASHSEED: "0", ...process.env },
  };
  return launchPolicy(problem, launch, options);
}

/** The folder of the user's file from which this package was called. */
function callersFolder(): string | undefined {
  const frames = [
    ...(new Error().stack ?? "").matchAll(/^\s+at (?:.*?\(|async )?((?:file:\/)?\/.+?):\d+:\d+\)?$/gm),
  ];
  const files = frames.map(([, place]) => (place.startsWith("file:") ? fileURLToPath(place) : place));
  const caller = files.find((file) => !file.startsWith(fileURLToPath(CODE)));
  return caller && dirname(caller);
}

/**
 * The policy in a Python file, which has a function `create(setup, params, random)`. A relative path is looked for beside the
 * calling file, and then in the working folder. With `file.py#name`, that function stands for `create`.
 *
 * @example
 * const mine = () => pythonPolicy(binPacking, "first_fit.py");
 */
export function pythonPolicy<M extends Model>(
  problem: Problem<M>,
  file: string | URL,
  options: ProgramOptions<NoInfer<M>> = {},
): Policy<M> {
  const spec = file instanceof URL ? fileURLToPath(file) + file.hash : String(file);
  const [, path, entry] = /^(.*?)(?:#(\w+))?$/s.exec(spec) as string[];
  const beside = resolve(callersFolder() ?? ".", path);
  const policy = policyInPython(
    problem,
    existsSync(beside) ? beside : path,
    entry,
    options as ProgramOptions,
  );
  return policy as Policy<M>;
}
