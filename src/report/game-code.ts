// The script for a report's live games: the simulator as the build has made it for a page, with models and users' files.
import { dirname } from "node:path";
import { fileURLToPath } from "node:url";
import type { BuildFailure, Plugin } from "esbuild";
import { codeFile } from "../base/package.js";
import type { Home } from "../io/homes.js";
import { OURS, SHARED } from "../io/module-hooks.js";
import { messageOf } from "../simulator/errors.js";
import type { Playable } from "../tools/engine/playable.js";
import type { GameData } from "./page/data.js";

const built = (path: string): string => fileURLToPath(codeFile(`../dist/page/${path}.js`));

const NESTED = Symbol("nested");

/** A user's file gets this very copy of the package, as it does under Node, and the libraries that come with it. */
const withOurs: Plugin = {
  name: "with-ours",
  setup({ onResolve, resolve }) {
    onResolve({ filter: OURS }, ({ path }) => {
      const part = path.replace(OURS, "");
      if (part.startsWith("examples/")) return { path: fileURLToPath(codeFile(`../${part}`)) };
      return { path: built(part ? `models/${part}/index` : "index") };
    });
    onResolve({ filter: SHARED }, async ({ path, kind, resolveDir, pluginData }) => {
      if (pluginData === NESTED) return undefined;
      const own = await resolve(path, { kind, resolveDir, pluginData: NESTED });
      return own.errors.length === 0
        ? own
        : resolve(path, { kind, resolveDir: dirname(built("index")), pluginData: NESTED });
    });
  },
};

async function bundle(modules: readonly string[]): Promise<string> {
  const loaders = modules.map((module) => `() => import(${JSON.stringify(module)})`);
  const { outputFiles } = await (await import("esbuild")).build({
    stdin: {
      contents: `import { startGames } from ${JSON.stringify(built("report/page/game/start"))}; startGames([${loaders}]);`,
      resolveDir: dirname(built("index")),
    },
    bundle: true,
    write: false,
    format: "esm",
    target: "es2023",
    minify: true,
    logLevel: "silent",
    plugins: [withOurs],
  });
  // The bundler sees to it that no string ends the element. One that opens a comment could keep it from ending.
  return outputFiles[0].text.replaceAll("<!--", "\\x3C!--");
}

const moduleOf = (home: Home): string => ("module" in home ? home.module : home.path);

/** The modules that a report's games need. */
export class GameCode {
  private readonly modules: string[] = [];
  private readonly obstacles = new Map<string, string | undefined>();

  /** Why a game's code cannot run in a page, if it cannot: a file may import a part of Node, say. */
  async obstacleTo({ home, address }: Playable): Promise<string | undefined> {
    for (const source of [home, address]) {
      if (!("path" in source)) continue;
      if (!this.obstacles.has(source.path)) {
        const reasonOf = (error: Partial<BuildFailure>): string =>
          error.errors?.[0]?.text ?? messageOf(error);
        this.obstacles.set(source.path, await bundle([source.path]).then(() => undefined, reasonOf));
      }
      if (this.obstacles.get(source.path)) return this.obstacles.get(source.path);
    }
    return undefined;
  }

  /** The game with its modules by their indexes, so that the page has no path of this machine. */
  add({ home, address, ...game }: Playable): GameData {
    const indexOf = (module: string): number =>
      this.modules.includes(module) ? this.modules.indexOf(module) : this.modules.push(module) - 1;
    return {
      ...game,
      model: { module: indexOf(moduleOf(home)), name: "name" in home ? home.name : "default" },
      address:
        "path" in address
          ? { module: indexOf(address.path), name: address.name, params: address.params }
          : address,
    };
  }

  async markup(): Promise<string> {
    return this.modules.length === 0 ? "" : `<script type="module">${await bundle(this.modules)}</script>`;
  }
}
