import { statSync } from "node:fs";
import { register } from "node:module";
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { InputError, messageOf } from "../simulator/errors.js";
import { fileError } from "../support/text-file.js";

let hooks: Promise<void> | undefined;

/** Whether some caller has taken charge of running users' files in this thread. */
export const isLoadingUserFiles = (): boolean => hooks !== undefined;

async function installHooks(): Promise<void> {
  const tsx = await import("tsx/esm/api");
  // Ours go in first, which puts them beneath tsx's: it then hears from them that a file is an ES module.
  register("../io/module-hooks.js", import.meta.url);
  tsx.register({ tsconfig: false });
  process.setSourceMapsEnabled(true);
}

/** Runs a user's TypeScript or JavaScript file, which is trusted code, and returns its exports. */
async function importUserModule(path: string): Promise<Record<string, unknown>> {
  try {
    statSync(path);
  } catch (error) {
    throw fileError(path, error);
  }
  hooks ??= installHooks();
  await hooks;
  try {
    return await import(pathToFileURL(resolve(path)).href);
  } catch (cause) {
    if (cause instanceof InputError) throw new InputError(`${path}: ${cause.message}`);
    throw new InputError(`${path}: could not be loaded: ${messageOf(cause).replace(/\s*\n\s*/g, " ")}`, {
      cause,
    });
  }
}

/** The export of a kind that a file offers: the named one, the default one, or else the only one. */
export async function importUserValue<T>(path: string, kind: string, name?: string): Promise<T> {
  const exports = await importUserModule(path);
  const offered = Object.keys(exports).filter(
    (key) => (exports[key] as { kind?: unknown } | null)?.kind === kind,
  );
  const chosen =
    name ?? (offered.includes("default") ? "default" : offered.length === 1 ? offered[0] : undefined);
  if (chosen !== undefined && offered.includes(chosen)) return exports[chosen] as T;
  if (offered.length === 0) throw new InputError(`${path}: it exports no ${kind}`);
  throw new InputError(
    `${path}: say which ${kind}, with ${offered.map((key) => `${path}#${key}`).join(" or ")}`,
  );
}
