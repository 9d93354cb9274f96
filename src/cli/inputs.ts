import { statSync } from "node:fs";
import * as z from "zod";
import { type ReadOptions, readInstances } from "../io/read.js";
import { parseSettings, splitPairs } from "../io/settings.js";
import { InputError, InstanceError } from "../simulator/errors.js";
import { offlineFieldsOf, policyFieldAmong } from "../simulator/offline.js";
import type { Instance, Problem } from "../simulator/problem.js";
import { fieldsOf, parseWith } from "../simulator/schema.js";
import type { InputFlags } from "./terminal/options.js";
import { warn } from "./terminal/output.js";

/** Each field is checked here, so that its fault is not laid at a file's door. */
function setupFieldsIn(problem: Problem, texts: readonly string[], flag: string): Record<string, unknown> {
  const fields = parseSettings(texts, problem.setup, flag);
  for (const [key, value] of Object.entries(fields)) {
    try {
      parseWith(fieldsOf(problem.setup)[key], value);
      const most = problem.mostToSet?.[key];
      if (most !== undefined) parseWith(z.number().max(most), value);
    } catch (error) {
      throw error instanceof InstanceError ? new InputError(`${flag} ${key}: ${error.message}`) : error;
    }
  }
  return fields;
}

/** The setup fields from --set and --offline-set. */
export function overridesOf(
  problem: Problem,
  { set = [], offlineSet }: Pick<InputFlags, "set" | "offlineSet">,
): Record<string, unknown> {
  const overrides = setupFieldsIn(problem, set, "--set");
  if (!offlineSet) return overrides;
  const offline = setupFieldsIn(problem, offlineSet, "--offline-set");
  if (!offlineFieldsOf(problem, { offline }))
    throw new InputError(
      `--offline-set: the setup of ${problem.id} has a field "offline" of its own; rename that`,
    );
  const idle = policyFieldAmong(problem, offline);
  if (idle !== undefined) throw new InputError(`--offline-set ${idle}: it has no effect on the optimum`);
  return { ...overrides, offline };
}

export function readOptionsOf(problem: Problem, flags: InputFlags): ReadOptions {
  const { column = [], format, decimal, dates, skipBadRows } = flags;
  const pairs = column.flatMap((text) => splitPairs(text, "--column"));
  if (pairs.some(([, place]) => /^0+$/.test(place))) throw new InputError("--column: columns count from 1");
  const columns = Object.fromEntries(
    pairs.map(([field, place]) => [field, /^\d+$/.test(place) ? Number(place) : place]),
  );
  const factors = z.object(
    Object.fromEntries(
      Object.keys(fieldsOf(problem.request))
        .flatMap((field) => [field, field.replace(/s$/, "")])
        .map((field) => [field, z.number()]),
    ),
  );
  const scale = parseSettings(flags.scale ?? [], factors, "--scale") as Record<string, number>;
  if (Object.values(scale).some((factor) => !(factor > 0 && factor < Infinity)))
    throw new InputError("--scale: a factor must be a positive number");
  return {
    scale,
    setup: overridesOf(problem, flags),
    format,
    decimal,
    dates,
    skipBadRows,
    columns,
    warn,
  };
}

const LARGE_FILE = 2 ** 20;

/** Node lets its heap grow to four times what is in use before it collects. For a long input, a little more time is the better price. */
function collectSoonerFor(path: string): void {
  try {
    if (path === "-" || statSync(path).size >= LARGE_FILE)
      process.getBuiltinModule("node:v8").setFlagsFromString("--heap-growing-percent=20");
  } catch {
    // Reading the file will say what is wrong with it.
  }
}

/** All instances of all files. They are read first, so that a bad file stops the command before any output. */
export async function readInputs(problem: Problem, flags: InputFlags): Promise<Instance[]> {
  const options = readOptionsOf(problem, flags);
  const files: Instance[][] = [];
  for (const path of flags.input ?? []) {
    collectSoonerFor(path);
    files.push(await readInstances(problem, path, options));
  }
  return files.flat();
}
