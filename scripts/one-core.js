// esbuild makes a chunk for each set of entry points that share some code, which comes to a hundred small files for one command.
// This plugin has all other files import what every run needs, so that it lands in one chunk.
import { readFileSync } from "node:fs";
import { relative } from "node:path";

/** The files that these load at once. `inputs` is from esbuild's metafile. */
function closureOf(inputs, files) {
  const reached = new Set(files);
  for (const file of reached)
    for (const { path, kind, external } of inputs[file].imports)
      if (kind === "import-statement" && !external) reached.add(path);
  return reached;
}

export function oneCore(inputs) {
  const closure = (...files) => closureOf(inputs, files);
  const isLight = (file) =>
    [...closure(file)].every(
      (each) =>
        !/^src\/(cli\/|problems\/(?!shared))/.test(each) &&
        inputs[each].imports.every(
          ({ path, kind, external }) =>
            !external || kind !== "import-statement" || !each.startsWith("src/") || path.startsWith("node:"),
        ),
    );
  const models = Object.keys(inputs)
    .filter((file) => /^src\/models\/[^/]+\/index\.ts$/.test(file))
    .map((file) => closure(file));
  const run = closure("src/cli/main.ts", "src/cli/run.ts");
  const isCommon = (file) => run.has(file) || models.filter((model) => model.has(file)).length >= 3;
  const core = Object.keys(inputs).filter(
    (file) => file.startsWith("src/") && isCommon(file) && isLight(file),
  );
  // The threads that only watch or load files start without it.
  const spared = closure(...core, "src/io/module-hooks.ts", "src/io/watchdog.ts");
  return {
    name: "one-core",
    setup({ onResolve, onLoad, initialOptions: { absWorkingDir } }) {
      onResolve({ filter: /^one-core$/ }, ({ path }) => ({ path, namespace: "core" }));
      onLoad({ filter: /./, namespace: "core" }, () => ({
        contents: core.map((file) => `import "./${file}";`).join("\n"),
        resolveDir: absWorkingDir,
      }));
      onLoad({ filter: /\.ts$/, namespace: "file" }, ({ path }) =>
        spared.has(relative(absWorkingDir, path).replaceAll("\\", "/"))
          ? undefined
          : { contents: `import "one-core";${readFileSync(path, "utf8")}`, loader: "ts" },
      );
    },
  };
}
