import { readdirSync, readFileSync } from "node:fs";
import { dirname, join, relative, sep } from "node:path";
import { expect, test } from "vitest";
import { problemIds } from "../src/index.js";
import { ROOT } from "./helpers.js";

/** From the bottom up. A file may import from its own layer and those below. */
const LAYERS = [
  [
    "simulator",
    "modelling",
    "games",
    "files",
    "threads",
    "numbers",
    "structures",
    "scheduling",
    "moving-server",
  ],
  ["problems"],
  ["algorithms", "adversaries"],
  ["catalog", "claims", "models", "templates"],
  ["sweep", "search", "solve", "reproduce", "report", "io", "drawing"],
  ["cli", "index", "experiment"],
];

const GENERIC = ["simulator", "sweep", "search", "solve", "reproduce", "report", "io", "cli"];

const source = join(ROOT, "src");
const partOf = (path) => path.split(sep)[0].replace(/\.[jt]s$/, "");
const layerOf = (path) => LAYERS.findIndex((layer) => layer.includes(partOf(path)));

const imports = readdirSync(source, { recursive: true })
  .filter((file) => file.endsWith(".ts"))
  .flatMap((file) =>
    [...readFileSync(join(source, file), "utf8").matchAll(/(?:from |import\()"(\.[^"]+)"/g)].map(
      ([, target]) => ({
        file,
        target: relative(source, join(source, dirname(file), target)),
      }),
    ),
  );

test("imports point one way", () => {
  expect(imports.length).toBeGreaterThan(100);
  expect(
    imports.filter(({ file, target }) => layerOf(target) < 0 || layerOf(target) > layerOf(file)),
  ).toEqual([]);
});

test("the generic parts import no model", () => {
  const namesModel = (path) => path.split(sep).some((part) => problemIds.includes(part.replace(/\.js$/, "")));
  expect(imports.filter(({ file, target }) => GENERIC.includes(partOf(file)) && namesModel(target))).toEqual(
    [],
  );
});
