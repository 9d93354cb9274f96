// The layout that docs/explanation/architecture.md describes. Imports of types count like any other.
import { readdirSync, readFileSync } from "node:fs";
import { join, posix, sep } from "node:path";
import { expect, test } from "vitest";
import { problemIds } from "../src/index.js";
import { ROOT } from "./helpers.js";

/** From the bottom up. A file may import from its own folder and those before it. */
const FOLDERS =
  "base simulator modelling io problems algorithms adversaries models tools report library cli".split(" ");

/** What has to run in a page too. */
const PORTABLE = ["simulator", "modelling", "problems", "algorithms", "adversaries"];

const sources = new Map(
  readdirSync(join(ROOT, "src"), { recursive: true })
    .filter((file) => file.endsWith(".ts"))
    .map((file) => [file.replaceAll(sep, "/"), readFileSync(join(ROOT, "src", file), "utf8")]),
);

const imports = [...sources].flatMap(([file, text]) =>
  [...text.matchAll(/(?:from |import\(\s*)"(\.[^"]+)\.js"/g)].map(([, path]) => ({
    file,
    target: `${posix.join(posix.dirname(file), path)}.ts`,
  })),
);

const folderOf = (file) => file.split("/")[0];
const isModelsOwn = (file) => problemIds.includes(file.split("/")[1]);

test("the source has its twelve folders, and imports point one way between them", () => {
  expect(readdirSync(join(ROOT, "src")).sort()).toEqual([...FOLDERS, "index.ts"].sort());
  const rankOf = (file) => [...FOLDERS, "index.ts"].indexOf(folderOf(file));
  expect(imports.length).toBeGreaterThan(1000);
  expect(imports.filter(({ file, target }) => rankOf(target) > rankOf(file))).toEqual([]);
});

test("only the catalog imports a model from outside, and no tool imports the catalog", () => {
  const reaching = imports.filter(({ file, target }) => isModelsOwn(target) && !isModelsOwn(file));
  expect([...new Set(reaching.map(({ file }) => file))]).toEqual(["models/catalog.ts"]);
  expect(
    imports.filter(
      ({ file, target }) => ["tools", "report"].includes(folderOf(file)) && folderOf(target) === "models",
    ),
  ).toEqual([]);
});

/** A circle among the parts that `partOf` gives, if there is one. */
function circleAmong(partOf) {
  const next = new Map();
  for (const { file, target } of imports) {
    const [from, to] = [file, target].map(partOf);
    if (from !== to) next.set(from, (next.get(from) ?? new Set()).add(to));
  }
  const cleared = new Set();
  const follow = (path) => {
    const last = path.at(-1);
    if (path.indexOf(last) < path.length - 1) return path.slice(path.indexOf(last)).join(" → ");
    if (cleared.has(last)) return undefined;
    for (const part of next.get(last) ?? []) {
      const circle = follow([...path, part]);
      if (circle) return circle;
    }
    cleared.add(last);
    return undefined;
  };
  return [...next.keys()].map((part) => follow([part])).find(Boolean);
}

test("no files import each other in a circle", () => {
  expect(circleAmong((file) => file)).toBeUndefined();
});

test("nor do two tools, or the folders of two models", () => {
  expect(
    circleAmong((file) =>
      file
        .split("/", 2)
        .join("/")
        .replace(/^(?!tools|problems|algorithms|adversaries|models)(\w+).*/, "$1"),
    ),
  ).toBeUndefined();
});

test("what has to run in a page imports nothing of Node, directly or not", () => {
  const reached = new Set([...sources.keys()].filter((file) => PORTABLE.includes(folderOf(file))));
  for (const file of reached) for (const each of imports) if (each.file === file) reached.add(each.target);
  expect([...reached].filter((file) => /^import (?!type)[^;]*"node:/m.test(sources.get(file)))).toEqual([]);
});

test("no type name stands for two things outside the models' own folders", () => {
  const homes = new Map();
  for (const [file, text] of sources)
    for (const [, name] of isModelsOwn(file)
      ? []
      : text.matchAll(/^(?:export )?(?:abstract )?(?:interface|type|class) (\w+)/gm))
      homes.set(name, [...(homes.get(name) ?? []), file]);
  expect(homes.size).toBeGreaterThan(300);
  expect([...homes].filter(([, files]) => files.length > 1)).toEqual([]);
});
