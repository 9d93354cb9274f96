// What an editor shows for the package's functions.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { problemIds } from "../src/index.js";
import { projectWith, ROOT, tool } from "../test/helpers.js";

const declarations = readdirSync(join(ROOT, "dist"), { recursive: true })
  .filter((file) => file.endsWith(".d.ts"))
  // A command has the name of the public function behind it, which has to be found first.
  .sort((a, b) => a.startsWith("cli") - b.startsWith("cli"))
  .map((file) => readFileSync(join(ROOT, "dist", file), "utf8"))
  .join("\n");

const modules = await Promise.all(
  ["", ...problemIds.map((id) => `/${id}`)].map(async (path) => [
    `hindsight-sim${path}`,
    await import(`hindsight-sim${path}`),
  ]),
);

/** What the examples take as given, beside the package's names. */
const GIVEN = `
  type Model = import("hindsight-sim").Model;
  type BinPacking = import("hindsight-sim/bin-packing").BinPacking;
  type Dispatcher = import("hindsight-sim/max-flow-time").Dispatcher;
  declare const dispatcher: Dispatcher, budget: import("hindsight-sim").Budget, improve: () => void;
  declare const readFileSync: typeof import("node:fs").readFileSync;
  declare const { paging, lru, missingPage }: typeof import("./paging.js");`;

test("every public function says what it is for, with an example that type-checks", () => {
  const files = { "paging.ts": readFileSync(join(ROOT, "examples/paging.ts"), "utf8") };
  const globals = new Map();
  for (const [specifier, exported] of modules) {
    for (const [name, value] of Object.entries(exported)) {
      if (name === "default" || globals.has(name)) continue;
      globals.set(name, `declare const ${name}: typeof import("${specifier}").${name};`);
      if (typeof value !== "function") continue;
      const pattern = new RegExp(
        `(/\\*\\*(?:(?!\\*/).)*\\*/\\s*)?export declare (function|class) ${name}\\b`,
        "s",
      );
      const [, comment = "", kind] = pattern.exec(declarations) ?? [];
      const [purpose, example] = comment.replace(/^\s*\/?\*+\/? ?/gm, "").split("@example");
      expect(purpose.trim(), name).not.toBe("");
      if (kind === "class") continue;
      expect(example, name).toContain(name);
      files[`${name}.ts`] = `export {};${example}`;
    }
  }
  const folder = projectWith({ ...files, "given.ts": [...globals.values(), GIVEN].join("\n") });
  expect(tool("typescript/bin/tsc", ["--moduleDetection", "legacy"], folder)).toMatchObject({
    stdout: "",
    status: 0,
  });
});
