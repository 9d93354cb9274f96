// Builds dist/: the declarations by tsc, and the code as a few bundled chunks. Node opens hundreds of small
// modules slowly, and most of a short command's time would go into that.
import { spawnSync } from "node:child_process";
import { cpSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";
import { leanRxjs } from "./lean-rxjs.js";
import { notices } from "./notices.js";
import { oneCore } from "./one-core.js";
import { buildForPages } from "./page-build.js";

const root = fileURLToPath(new URL("..", import.meta.url));
const { dependencies, peerDependencies = {} } = JSON.parse(readFileSync(join(root, "package.json"), "utf8"));

/** What every command loads. The other libraries stay outside: they are large, or share objects with users' code. */
const INLINED = [
  "rxjs",
  "zod",
  "commander",
  "cli-table3",
  "seedrandom",
  "fastest-levenshtein",
  "fraction.js",
  "dequal",
  "tinyqueue",
  "simple-statistics",
];

/** Zod's messages in some fifty languages are half of its code, and every start would parse them. */
const englishOnly = {
  name: "english-only",
  setup: ({ onLoad }) =>
    onLoad({ filter: /zod.v4.locales.index\.js$/ }, () => ({
      contents: 'export { default as en } from "./en.js";',
    })),
};

const models = readdirSync(join(root, "src/models")).filter((name) => !name.endsWith(".ts"));

const OPTIONS = {
  absWorkingDir: root,
  entryPoints: [
    "src/index.ts",
    "src/cli/main.ts",
    ...models.map((id) => `src/models/${id}/index.ts`),
    "src/**/worker.ts",
    "src/io/module-hooks.ts",
    "src/io/watchdog.ts",
  ],
  outbase: "src",
  outdir: "dist",
  // One folder deep, like src/base/package.ts, which finds the other files from its own.
  chunkNames: "chunks/[name]-[hash]",
  bundle: true,
  splitting: true,
  format: "esm",
  platform: "node",
  target: "node20",
  mainFields: ["module", "main"],
  external: Object.keys({ ...dependencies, ...peerDependencies }).filter((name) => !INLINED.includes(name)),
  // The inlined CommonJS packages require Node's own modules.
  banner: {
    js: 'import { createRequire as __createRequire } from "node:module"; const require = __createRequire(import.meta.url);',
  },
  minifySyntax: true,
  minifyWhitespace: true,
  lineLimit: 200,
  metafile: true,
  logLevel: "warning",
  logOverride: { "ignored-bare-import": "silent" },
};

export async function buildPackage() {
  rmSync(join(root, "dist"), { recursive: true, force: true });
  const tsc = [join(root, "node_modules/typescript/bin/tsc"), "--emitDeclarationOnly"];
  if (spawnSync(process.execPath, tsc, { cwd: root, stdio: ["ignore", 2, 2] }).status !== 0) process.exit(1);
  await bundle();
}

/** The code without its declarations, which is all that it takes to run. */
export async function bundle() {
  const draft = await build({ ...OPTIONS, plugins: [englishOnly, leanRxjs], write: false });
  const { metafile } = await build({
    ...OPTIONS,
    plugins: [englishOnly, leanRxjs, oneCore(draft.metafile.inputs)],
  });
  await buildForPages(root, models, [englishOnly]);
  cpSync(join(root, "src/io/programs/host.py"), join(root, "dist/io/programs/host.py"));
  writeFileSync(join(root, "dist/THIRD-PARTY-LICENSES.txt"), notices(root, Object.keys(metafile.inputs)));
}
