// The tsconfig.json of the project that a user's file lies in.

import { statSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import type { TsConfigResult } from "get-tsconfig";

const ENDINGS = ["", ".ts", ".tsx", ".mts", ".js", ".jsx", ".mjs", ".json"];

/** What an import may mean where it leaves out a file's ending, or has that of the compiled file. */
export const spellingsOf = (path: string): string[] => [
  path.replace(/\.([cm]?)js$/, ".$1ts"),
  ...ENDINGS.map((ending) => path + ending),
  ...ENDINGS.slice(1).map((ending) => `${path}/index${ending}`),
];

export function isFile(path: string): boolean {
  try {
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

/** The nearest file of a name, in a folder or above it. */
export function nearest(name: string, folder: string): string | undefined {
  if (isFile(join(folder, name))) return join(folder, name);
  return dirname(folder) === folder ? undefined : nearest(name, dirname(folder));
}

type Matcher = (specifier: string) => string[];

const library = (): typeof import("get-tsconfig") => createRequire(import.meta.url)("get-tsconfig");

const read = (path: string): TsConfigResult => ({ path, config: library().parseTsconfig(path) });

/** It throws if the file cannot be read. */
export const pathsIn = (tsconfig: string): Matcher | undefined =>
  library().createPathsMatcher(read(tsconfig)) ?? undefined;

/** What a tsconfig.json says, as JSON, if it applies to this file. */
export const optionsFor = (file: string, tsconfig: string): string | undefined =>
  JSON.stringify(library().createFilesMatcher(read(tsconfig))(file));

const matchers = new Map<string, Matcher | undefined>();

/** The file that an import means by the `paths` and `baseUrl` of the importing file's own project. */
export function aliasedFile(specifier: string, importer: string): string | undefined {
  if (/^(\.|\/|[a-z]+:)/.test(specifier) || /[\\/]node_modules[\\/]/.test(importer)) return undefined;
  const folder = dirname(importer);
  if (!matchers.has(folder)) {
    const tsconfig = nearest("tsconfig.json", folder);
    try {
      matchers.set(folder, tsconfig === undefined ? undefined : pathsIn(tsconfig));
    } catch {
      // Loading the file has warned of that.
      matchers.set(folder, undefined);
    }
  }
  return matchers.get(folder)?.(specifier).flatMap(spellingsOf).find(isFile);
}
