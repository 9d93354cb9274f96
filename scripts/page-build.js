// Builds dist/page/: the simulator and the models for a browser. A report bundles the parts that its games need.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { build } from "esbuild";
import { notices } from "./notices.js";

/** The exports of the package that come from these folders need Node. */
const ON_NODE = /^export \{([^}]*)\} from "\.\/(?:cli|io|library|tools|models)\/[^"]*";/gm;

/** A user's file may import what a page lacks, as long as it does not call it there. */
const withoutNode = {
  name: "without-node",
  setup({ onLoad, onResolve }) {
    onLoad({ filter: /src.index\.ts$/ }, ({ path }) => ({
      loader: "ts",
      contents: readFileSync(path, "utf8").replace(ON_NODE, (_, names) =>
        names
          .split(",")
          .map((name) => name.trim())
          .filter((name) => name && !name.startsWith("type "))
          .map((name) => `export const ${name} = () => { throw new Error("${name} needs Node"); };`)
          .join("\n"),
      ),
    }));
    onResolve({ filter: /^(highs|iconv-lite)$/ }, ({ path }) => ({ path, namespace: "lacking" }));
    onLoad({ filter: /./, namespace: "lacking" }, ({ path }) => ({
      contents: `export default () => { throw new Error("a page has no ${path}"); };`,
    }));
  },
};

export async function buildForPages(root, models, plugins) {
  const common = {
    absWorkingDir: root,
    outbase: "src",
    bundle: true,
    minify: true,
    target: "es2023",
    logLevel: "warning",
  };
  await build({ ...common, entryPoints: ["src/report/page/script.ts"], outdir: "dist" });
  const { metafile } = await build({
    ...common,
    metafile: true,
    entryPoints: [
      "src/index.ts",
      "src/report/page/game/start.ts",
      ...models.map((id) => `src/models/${id}/index.ts`),
    ],
    outdir: "dist/page",
    splitting: true,
    format: "esm",
    // It stays outside, so that a user's streams and ours are of one RxJS.
    external: ["rxjs"],
    define: { "import.meta.url": '"file:///hindsight/page/"' },
    logOverride: { "ignored-bare-import": "silent" },
    plugins: [...plugins, withoutNode],
  });
  const inputs = [...Object.keys(metafile.inputs), "node_modules/rxjs", "node_modules/tslib"];
  writeFileSync(join(root, "dist/page/THIRD-PARTY-LICENSES.txt"), notices(root, inputs));
}
