import { existsSync, realpathSync } from "node:fs";
import { dirname, resolve } from "node:path";
import type { Plugin } from "esbuild";
import { InputError, messageOf } from "../simulator/errors.js";

const NESTED = Symbol("nested");

/** Resolves as a user's file is loaded, and stops at installed packages and at what cannot be found. */
const ownFilesOnly: Plugin = {
  name: "own-files-only",
  setup(build) {
    build.onResolve({ filter: /./ }, async ({ path, kind, importer, resolveDir, pluginData }) => {
      if (kind === "entry-point" || pluginData === NESTED) return undefined;
      if (/^hindsight-sim(\/|$)/.test(path)) return { external: true };
      // From a TypeScript file, "./a.js" means a.ts even where a.js exists too.
      const typed =
        /\.[cm]?tsx?$/.test(importer) && path.startsWith(".") ? path.replace(/\.([cm]?)js$/, ".$1ts") : path;
      const wanted = existsSync(resolve(resolveDir, typed)) ? typed : path;
      const found = await build.resolve(wanted, { kind, importer, resolveDir, pluginData: NESTED });
      const isInstalled = !path.startsWith(".") && /[\\/]node_modules[\\/]/.test(found.path);
      return found.errors.length > 0 || found.external || isInstalled
        ? { external: true }
        : { path: found.path };
    });
    build.onLoad({ filter: /./ }, ({ path }) =>
      /\.[cm]?[jt]sx?$/.test(path) ? undefined : { contents: "", loader: "empty" },
    );
  },
};

/** A script and the user's own files that it imports, near ones first, with every link followed. */
export async function importsOf(script: string): Promise<string[]> {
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
    plugins: [ownFilesOnly],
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
  const files = new Set([entry]);
  for (const file of files)
    for (const { path, external } of inputs.get(file) ?? []) if (!external) files.add(fileOf(path));
  return [...files];
}
