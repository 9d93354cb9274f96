// A user's file in a project without "type": "module". It loads as an ES module, unless it needs CommonJS, as which tsx would load it.
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname } from "node:path";
import { type Imports, importsOf } from "./imports.js";
import { OURS, SHARED } from "./module-hooks.js";
import { nearest } from "./tsconfig.js";

const load = createRequire(import.meta.url);

/** This package's own modules, which are loaded beforehand, as `require` cannot wait. */
const ours = new Map<string, object>();

function isInModuleScope(file: string): boolean {
  if (/\.[cm][jt]s$/.test(file)) return /\.m.s$/.test(file);
  const manifest = nearest("package.json", dirname(file));
  return manifest !== undefined && /"type"\s*:\s*"module"/.test(readFileSync(manifest, "utf8"));
}

function usesOwnPath(file: string): boolean {
  const text = readFileSync(file, "utf8");
  return /\b__(dir|file)name\b/.test(text) && !text.includes("import.meta");
}

/** The file's imports, if it needs CommonJS. One that cannot be followed gets its error when it is loaded. */
export async function commonJsIn(file: string): Promise<Imports | undefined> {
  if (isInModuleScope(file)) return undefined;
  const imports = await importsOf(file).catch(() => undefined);
  return imports?.hasCommonJs || imports?.files.some(usesOwnPath) ? imports : undefined;
}

/** Node has no public way to hand `require` a module that is loaded already. */
function shareModules(): void {
  const loader: { _load(specifier: string, ...rest: unknown[]): unknown } = load("node:module");
  const { _load: original } = loader;
  loader._load = (specifier, ...rest) => {
    try {
      return ours.get(specifier) ?? original.call(loader, specifier, ...rest);
    } catch (error) {
      if (!SHARED.test(specifier) || (error as NodeJS.ErrnoException).code !== "MODULE_NOT_FOUND")
        throw error;
      return load(load.resolve(specifier));
    }
  };
}

let isShared = false;

/** The exports of a file that is run as CommonJS. Undefined if it cannot be, as it waits at its top level. */
export async function requireUserModule(
  file: string,
  { packages }: Imports,
  tsconfig: string | undefined,
): Promise<Record<string, unknown> | undefined> {
  for (const name of packages)
    if (OURS.test(name)) ours.set(name, { ...(await import(name)), __esModule: true });
  const { register } = await import("tsx/cjs/api");
  if (!isShared) shareModules();
  isShared = true;
  // That is the only way to tell these hooks of a project.
  const before = process.env.TSX_TSCONFIG_PATH;
  if (tsconfig !== undefined) process.env.TSX_TSCONFIG_PATH = tsconfig;
  register();
  if (before === undefined) delete process.env.TSX_TSCONFIG_PATH;
  else process.env.TSX_TSCONFIG_PATH = before;
  try {
    const exported = load(file);
    return exported?.__esModule ? exported : { ...exported, default: exported };
  } catch (error) {
    if (/top-level await/i.test(String(error))) return undefined;
    throw error;
  }
}
