// A user's plain ES modules, compiled once and then run from the cache, so that neither a compiler nor a loader has to start.
// Only the compiling is remembered. Every start reads each source, and finds out anew what its imports mean.
import { existsSync, readFileSync, realpathSync } from "node:fs";
import { createRequire, isBuiltin } from "node:module";
import { dirname, join, resolve } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import type { TransformOptions } from "esbuild";
import { CODE } from "../base/package.js";
import type { Cache } from "./cache.js";
import { OURS, SHARED } from "./module-hooks.js";
import { aliasedFile, isFile, optionsFor, spellingsOf } from "./tsconfig.js";

/** JavaScript, with the places of the names that it imports. */
interface Compiled {
  readonly code: string;
  readonly imports: readonly { name: string; from: number; to: number }[];
}

/** Of the above, as it is stored. */
const VERSION = 1;

const load = createRequire(import.meta.url);

/** What a file may use only where it lies, or only as CommonJS. */
const NEEDS_LOADER = /\brequire\s*[.(]|\bmodule\.exports\b|\bexports\.|\b__(dir|file)name\b/;

/** Null if the file is no plain ES module. */
async function compile(source: string, options: TransformOptions): Promise<Compiled | null> {
  const [{ transform }, { init, parse }] = await Promise.all([import("esbuild"), import("es-module-lexer")]);
  const [{ code }] = await Promise.all([transform(source, options), init]);
  const [imports, , , isModule] = parse(code);
  // The lexer gives -1 for a static import, and for the attributes of one that has none.
  if (!isModule || NEEDS_LOADER.test(code) || imports.some(({ d, a }) => d !== -1 || a !== -1)) return null;
  return { code, imports: imports.map(({ n, s, e }) => ({ name: n as string, from: s - 1, to: e + 1 })) };
}

function installed(library: string, folder: string): string | undefined {
  const path = join(folder, "node_modules", library);
  if (existsSync(path)) return realpathSync(path);
  return dirname(folder) === folder ? undefined : installed(library, dirname(folder));
}

/** The URL of a module that is not the user's. Undefined if it takes a loader to find it. */
function libraryUrl(name: string, importer: string): string | undefined {
  if (isBuiltin(name)) return name;
  const [, library] = SHARED.exec(name) ?? [];
  const theirs = library && installed(library, dirname(importer));
  const isOurs = library ? !theirs || theirs === installed(library, fileURLToPath(CODE)) : OURS.test(name);
  return isOurs ? import.meta.resolve(name) : undefined;
}

/** The user's own file or the example that an import means, if there is no doubt. */
function ownFile(name: string, importer: string): string | undefined {
  if (OURS.test(name)) return name.endsWith(".ts") ? fileURLToPath(import.meta.resolve(name)) : undefined;
  if (!/^\.\.?\//.test(name)) return aliasedFile(name, importer);
  const found = new Set(spellingsOf(resolve(dirname(importer), name)).filter(isFile));
  return found.size === 1 ? [...found][0] : undefined;
}

const isSource = (file: string): boolean =>
  /\.m?ts$/.test(file) ||
  (/\.m?js$/.test(file) && !/[\\/]node_modules[\\/]/.test(file) && !file.startsWith(fileURLToPath(CODE)));

export class CompiledFiles {
  /** For the URL of each source that has been compiled, that of the module which stands for it. */
  readonly urls = new Map<string, string>();

  constructor(
    private readonly cache: Cache,
    private readonly tsconfig: string | undefined,
  ) {}

  /**
   * What runs a file and gives its exports. Undefined if the file, or something that it imports, needs a loader. Any fault that
   * shows before its code runs is also left to the loader, which names the sources.
   */
  async prepare(file: string): Promise<(() => Promise<Record<string, unknown> | undefined>) | undefined> {
    const urls = new Map(this.urls);
    const url = await this.link(file, urls, []).catch(() => undefined);
    if (url === undefined) return undefined;
    const added = [...urls].filter(([source]) => !this.urls.has(source));
    for (const [source, compiled] of added) this.urls.set(source, compiled);
    return () =>
      import(url).catch((error) => {
        if (!/(The requested|^Cannot find) module '(file:|\/|[A-Z]:)/.test(error?.message)) throw error;
        for (const [source] of added) this.urls.delete(source);
        return undefined;
      });
  }

  private async link(
    path: string,
    urls: Map<string, string>,
    importers: readonly string[],
  ): Promise<string | undefined> {
    const file = realpathSync(path);
    const source = pathToFileURL(file).href;
    if (urls.has(source)) return urls.get(source);
    const compiled = isSource(file) && !importers.includes(file) && (await this.compiled(file, source));
    if (!compiled) return undefined;
    let { code } = compiled;
    for (const { name, from, to } of compiled.imports.toReversed()) {
      const own = ownFile(name, file);
      const url =
        own === undefined ? libraryUrl(name, file) : await this.link(own, urls, [...importers, file]);
      if (url === undefined) return undefined;
      code = code.slice(0, from) + JSON.stringify(url) + code.slice(to);
    }
    // The source map need not tell two files apart: an empty one has no sources.
    urls.set(source, pathToFileURL(this.cache.moduleWith(`${code}// ${source}\n`)).href);
    return urls.get(source);
  }

  private async compiled(file: string, url: string): Promise<Compiled | null> {
    const source = readFileSync(file, "utf8");
    const isTyped = file.endsWith("ts");
    const options: TransformOptions = {
      loader: isTyped ? "ts" : "js",
      format: /^\s*(import|export)\b/m.test(source) ? "esm" : undefined,
      target: `node${process.versions.node}`,
      keepNames: true,
      sourcefile: url,
      sourcemap: "inline",
      sourcesContent: false,
      tsconfigRaw: (isTyped && this.tsconfig && optionsFor(file, this.tsconfig)) || undefined,
      define: { "import.meta.url": JSON.stringify(url) },
    };
    const key = JSON.stringify([VERSION, load("esbuild/package.json").version, options, source]);
    return JSON.parse(
      await this.cache.remember(key, async () => JSON.stringify(await compile(source, options))),
    );
  }
}
