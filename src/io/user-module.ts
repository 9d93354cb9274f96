import { realpathSync, statSync } from "node:fs";
import * as modules from "node:module";
import { dirname, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { isMainThread, Worker } from "node:worker_threads";
import { codeFile } from "../base/package.js";
import { InputError, messageOf } from "../simulator/errors.js";
import { warnOnConsole } from "../simulator/instance.js";
import {
  assignRole,
  beginTurn,
  endTurn,
  LOADING,
  pulse,
  unseededWarning,
  watchUnseeded,
} from "../simulator/pulse.js";
import { Cache } from "./cache.js";
import { watchChildren } from "./children.js";
import { CompiledFiles } from "./compiled.js";
import { initialize, resolve as resolveHook } from "./module-hooks.js";
import { fileError } from "./text-file.js";
import { nearest, pathsIn } from "./tsconfig.js";

/** The project of the first file, whose options the compiler takes; and the files that have run without hooks. */
let loading: { tsconfig: string | undefined; compiled: CompiledFiles | undefined } | undefined;
let hooks: Promise<void> | undefined;

/** Whether some caller has taken charge of running users' files in this thread. */
export const isLoadingUserFiles = (): boolean => loading !== undefined;

const loaded = new Set<string>();

/** The files that the programs of policies have listed as their code. */
export const programFiles = new Set<string>();

/** The users' files that this thread has run, with all that they import. */
export async function filesLoaded(): Promise<string[]> {
  if (loaded.size === 0) return [...programFiles];
  const { importsOf } = await import("./imports.js");
  return [...programFiles, ...(await Promise.all([...loaded].map(importsOf))).flatMap(({ files }) => files)];
}

/** That of the file's project, unless it cannot be read. */
function tsconfigOf(file: string): string | undefined {
  const tsconfig = nearest("tsconfig.json", dirname(file));
  try {
    if (tsconfig !== undefined) pathsIn(tsconfig);
    return tsconfig;
  } catch (error) {
    if (isMainThread && !process.send) warnOnConsole(`${tsconfig} is not applied: ${messageOf(error)}`);
    return undefined;
  }
}

/** From Node 26 on, hooks on a thread of their own are deprecated. */
async function addOurHooks(): Promise<void> {
  const { registerHooks } = modules as { registerHooks?(hooks: object): unknown };
  const data = loading?.compiled?.urls ?? new Map();
  if (registerHooks && Number.parseInt(process.versions.node, 10) >= 26) {
    initialize(data);
    registerHooks({ resolve: resolveHook });
  } else modules.register(codeFile("io/module-hooks.js"), { data });
}

let watchdog: Worker | undefined;

/** From now on, a user's code that has not returned for long is named in a warning. Nothing is lost if that fails. */
export function watchTurns(): void {
  watchdog ??= new Worker(codeFile("io/watchdog.js"), { workerData: pulse, execArgv: [] }).on(
    "error",
    () => {},
  );
  watchdog.unref();
}

/** The compiler's options are those of the first file's project. Each file has the `paths` of its own. */
async function installHooks(tsconfig: string | undefined): Promise<void> {
  const tsx = await import("tsx/esm/api");
  // Ours go beneath tsx's, which then hears from them that a file is an ES module; and above, to map a file's paths first.
  await addOurHooks();
  tsx.register({ tsconfig: tsconfig ?? false });
  await addOurHooks();
}

function beginLoading(tsconfig: string | undefined): NonNullable<typeof loading> {
  watchChildren();
  watchTurns();
  process.setSourceMapsEnabled(true);
  // A user's script may have imported the same files by itself, and must get those very modules.
  const cache = process.env.HINDSIGHT_IS_COMMAND ? Cache.open() : undefined;
  return { tsconfig, compiled: cache && new CompiledFiles(cache, tsconfig) };
}

export type ModuleExports = Record<string, unknown>;

/** Runs a user's TypeScript or JavaScript file, which is trusted code, and returns its exports. */
export async function importUserModule(path: string): Promise<ModuleExports> {
  try {
    statSync(path);
  } catch (error) {
    throw fileError(path, error);
  }
  loaded.add(path);
  const file = realpathSync(path);
  const tsconfig = tsconfigOf(file);
  loading ??= beginLoading(tsconfig);
  const { compiled, tsconfig: first } = loading;
  // Once there are hooks, they load everything, so that no file is run in both ways.
  const runCached = hooks ? undefined : await compiled?.prepare(file);
  const cached = !hooks && runCached && (await asUsersCode(path, runCached));
  if (cached) return cached;
  hooks ??= installHooks(first);
  await hooks;
  const { commonJsIn, requireUserModule } = await import("./commonjs.js");
  const commonJs = await commonJsIn(file);
  return asUsersCode(path, async () => {
    const required = commonJs && (await requireUserModule(file, commonJs, tsconfig));
    return required ?? import(pathToFileURL(resolve(path)).href);
  });
}

async function asUsersCode<T>(path: string, run: () => T | Promise<T>): Promise<T> {
  const unwatch = watchUnseeded();
  assignRole(LOADING, path);
  beginTurn(LOADING);
  try {
    return await run();
  } catch (cause) {
    if (cause instanceof InputError)
      throw new InputError(`${path}: ${cause.message}`, { cause: cause.cause });
    throw new InputError(`${path}: could not be loaded: ${messageOf(cause).replace(/\s*\n\s*/g, " ")}`, {
      cause,
    });
  } finally {
    unwatch();
    // Threads and helpers load the file again, and leave the warning to the program that started them.
    if (endTurn() && isMainThread && !process.send)
      warnOnConsole(unseededWarning(`${path}, as it is loaded,`));
  }
}

/** The name of the export that a file offers as `what`: the named one, the default one, or else the only one that fits. */
export function chooseExport(
  path: string,
  exports: ModuleExports,
  what: string,
  fits: (value: unknown) => boolean,
  name?: string,
): string {
  const offered = Object.keys(exports).filter((key) => fits(exports[key]));
  const chosen =
    name ?? (offered.includes("default") ? "default" : offered.length === 1 ? offered[0] : undefined);
  if (chosen !== undefined && offered.includes(chosen)) return chosen;
  if (offered.length === 0) throw new InputError(`${path}: it exports no ${what}`);
  throw new InputError(
    `${path}: say which ${what}, with ${offered.map((key) => `${path}#${key}`).join(" or ")}`,
  );
}

export const isOfKind =
  (kind: string) =>
  (value: unknown): boolean =>
    (value as { kind?: unknown } | null)?.kind === kind;

/** The policy, adversary or experiment that a file offers. */
export async function importUserValue<T>(path: string, kind: string, name?: string): Promise<T> {
  const exports = await importUserModule(path);
  return exports[chooseExport(path, exports, kind, isOfKind(kind), name)] as T;
}
