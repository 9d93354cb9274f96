import { accessSync, type BigIntStats, constants, existsSync, realpathSync, statSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { identityOf, wasRead } from "../../io/files-read.js";
import { checkReportName, checkSavePath } from "../../io/save.js";
import { fileError } from "../../io/text-file.js";
import { filesLoaded } from "../../io/user-module.js";
import { destinationOf } from "../../io/write.js";
import { InputError } from "../../simulator/errors.js";

/** The flags that name files to write, and those that may name files to read. */
export interface FileFlags {
  readonly save?: string;
  readonly savePolicy?: string;
  readonly report?: string;
  readonly export?: string;
  readonly policy?: string | readonly string[];
  readonly adversary?: string;
  readonly set?: readonly string[];
}

function statsOf(path: string): BigIntStats | undefined {
  try {
    return statSync(path, { bigint: true });
  } catch {
    return undefined;
  }
}

/** Every value in a spec or a setting. A player may read any of them as a path, in its own way and at any time. */
function valuesIn(text: string): string[] {
  return [...text.matchAll(/=/g)].flatMap(({ index }) => {
    const parts = text.slice(index + 1).split(",");
    return parts
      .flatMap((part, at) => [part, parts.slice(0, at + 1).join()])
      .map((value) => value.trim().replace(/^\[?"|"]?$/g, ""));
  });
}

/** The one name of a file that need not exist yet. */
function placeOf(path: string): string {
  const whole = resolve(String(destinationOf(path)));
  return existsSync(whole) ? realpathSync(whole) : join(placeOf(dirname(whole)), basename(whole));
}

/** Refuses, before any work is done, a place that cannot be written to. */
function checkWritable(path: string): void {
  try {
    const stats = statSync(path, { throwIfNoEntry: false });
    if (stats?.isDirectory()) throw new InputError(`${path}: it is a folder, not a file`);
    if (stats) accessSync(path, constants.W_OK);
    if ((stats && !stats.isFile()) || typeof destinationOf(path) === "number") return;
    let folder = dirname(placeOf(path));
    while (!existsSync(folder)) folder = dirname(folder);
    if (!statSync(folder).isDirectory()) throw new InputError(`${path}: a part of the path is no folder`);
    accessSync(folder, constants.W_OK);
  } catch (error) {
    throw fileError(path, error);
  }
}

/** Refuses a file to write that is one of the command's inputs, or is out of reach. */
export async function checkTarget(flag: string, path: string, named: readonly string[] = []): Promise<void> {
  checkWritable(path);
  const target = statsOf(path);
  if (!target?.isFile()) return;
  const isTarget = (other: string): boolean => {
    const stats = statsOf(other);
    return stats !== undefined && identityOf(stats) === identityOf(target);
  };
  if (wasRead(path) || named.some(isTarget) || (await filesLoaded()).some(isTarget))
    throw new InputError(`${path}: ${flag} would overwrite an input`);
}

/** Refuses a folder for --export that cannot be made, or written to. */
export function checkFolder(folder: string | undefined): void {
  if (folder === undefined) return;
  if (statsOf(folder)?.isDirectory() === false)
    throw new InputError(`${folder}: --export needs a folder, and this is a file`);
  checkWritable(join(folder, "figure.svg"));
}

/** Refuses a name under which a saved player would not be found. */
export function checkPlayable(path: string | undefined, flag: "--policy" | "--adversary"): void {
  if (path !== undefined && !/\.json$/i.test(path) && !path.startsWith("/dev/"))
    throw new InputError(`${path}: ${flag} knows such a file by its ending, so end the name in .json`);
}

/** Checks --save, --save-policy, --report and --export. Call it once the inputs are read and the players loaded, and before the work. */
export async function checkTargets({
  save,
  savePolicy,
  report,
  export: folder,
  policy = [],
  adversary,
  set = [],
}: FileFlags): Promise<void> {
  const named = [policy, adversary ?? [], set].flat().flatMap(valuesIn);
  checkFolder(folder);
  if (save !== undefined) {
    await checkTarget("--save", save, named);
    checkSavePath(save);
  }
  if (savePolicy !== undefined) {
    await checkTarget("--save-policy", savePolicy, named);
    checkPlayable(savePolicy, "--policy");
    if (save !== undefined && placeOf(save) === placeOf(savePolicy))
      throw new InputError(`${savePolicy}: --save-policy would overwrite what --save writes`);
  }
  if (report === undefined) return;
  await checkTarget("--report", report, named);
  checkReportName(report);
  if (save !== undefined && placeOf(save) === placeOf(report))
    throw new InputError(`${report}: --report would overwrite what --save writes`);
}
