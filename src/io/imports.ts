import { existsSync, realpathSync } from "node:fs";
import { dirname, resolve } from "node:path";
import type { Plugin, ResolveResult } from "esbuild";
import { InputError, messageOf } from "../simulator/errors.js";
import { OURS } from "./module-hooks.js";
import { aliasedFile, spellingsOf } from "./tsconfig.js";

const NESTED = Symbol("nested");

/**
 * Resolves as a user's file is loaded, and stops at installed packages and at what cannot be found. It enters into `aliases` the
 * imports that take a project's `paths`, or a guess at the ending behind a name from package.json.
 */
const ownFilesOnly = (aliases: Set<string>): Plugin => ({
  name: "own-files-only",
  setup(build) {
    build.onResolve({ filter: /./ }, async ({ path, kind, importer, resolveDir, pluginData }) => {
      if (kind === "entry-point" || pluginData === NESTED) return undefined;
      if (OURS.test(path)) return { external: true };
      // From a TypeScript file, "./a.js" means a.ts even where a.js exists too.
      const typed =
        /\.[cm]?tsx?$/.test(importer) && path.startsWith(".") ? path.replace(/\.([cm]?)js$/, ".$1ts") : path;
      const wanted = existsSync(resolve(resolveDir, typed)) ? typed : path;
      const find = (spelling: string): Promise<ResolveResult> =>
        build.resolve(spelling, { kind, importer, resolveDir, pluginData: NESTED });
      let found = await find(wanted);
      const guesses = path.startsWith("#") ? spellingsOf(path) : [];
      for (const spelling of [aliasedFile(path, importer) ?? [], guesses].flat()) {
        if (found.errors.length === 0) break;
        found = await find(spelling);
        aliases.add(`${importer} ${path}`);
      }
      const isInstalled = !path.startsWith(".") && /[\\/]node_modules[\\/]/.test(found.path);
      return found.errors.length > 0 || found.external || isInstalled
        ? { external: true }
        : { path: found.path };
    });
    build.onLoad({ filter: /./ }, ({ path }) =>
      /\.[cm]?[jt]sx?$/.test(path) ? undefined : { contents: "", loader: "empty" },
    );
  },
});

export interface Imports {
  /** The script and the user's own files that it imports, near ones first, with every link followed. */
  readonly files: readonly string[];
  /** Those that are reached without an alias, which is all that the second release found. */
  readonly withoutAliases: readonly string[];
  /** What they import from elsewhere. */
  readonly packages: readonly string[];
  /** Whether one of them has `require` or `module.exports`. */
  readonly hasCommonJs: boolean;
}

export async function importsOf(script: string): Promise<Imports> {
  const aliases = new Set<string>();
  const entry = realpathSync(script);
  const folder = dirname(entry);
  const { build } = await import("esbuild");
  const { metafile } = await build({
    entryPoints: [entry],
    absWorkingDir: folder,
    bundle: true,
    write: false,
    metafile: true,
    platform: "node",
    format: "esm",
    tsconfigRaw: {},
    logLevel: "silent",
    plugins: [ownFilesOnly(aliases)],
  }).catch((error) => {
    throw new InputError(
      `${script}: its imports cannot be followed: ${messageOf(error).replace(/\s*\n\s*/g, " ")}`,
    );
  });
  // The bundler adds an import's attributes to its path.
  const fileOf = (path: string): string => resolve(folder, path.replace(/ with \{.*\}$/, ""));
  const inputs = new Map(
    Object.entries(metafile.inputs).map(([path, { imports }]) => [fileOf(path), imports]),
  );
  const reached = (follows: (file: string, specifier?: string) => boolean): string[] => {
    const files = new Set([entry]);
    for (const file of files)
      for (const { path, external, original } of inputs.get(file) ?? [])
        if (!external && follows(file, original)) files.add(fileOf(path));
    return [...files];
  };
  const all = [...inputs.values()].flat();
  return {
    files: reached(() => true),
    withoutAliases: reached((file, specifier) => !aliases.has(`${file} ${specifier}`)),
    packages: all.filter(({ external }) => external).map(({ path }) => path),
    hasCommonJs:
      all.some(({ kind }) => kind === "require-call") ||
      Object.values(metafile.inputs).some(({ format }) => format === "cjs"),
  };
}
