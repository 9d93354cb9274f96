// The manual's examples are run as a user would: saved under the name in their first line, in a folder of their own.
import { spawnSync } from "node:child_process";
import { copyFileSync, existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { loadModel, problemIds } from "../src/index.js";
import { folderWith, hindsight, ROOT } from "./helpers.js";

const pages = [
  "README.md",
  ...readdirSync(join(ROOT, "docs"), { recursive: true }).map((file) => join("docs", file)),
]
  .filter((page) => page.endsWith(".md"))
  .map((page) => ({ page, text: readFileSync(join(ROOT, page), "utf8") }));

const filesIn = (text) =>
  Object.fromEntries(
    [...text.matchAll(/^```\w+\n(?:\/\/ (\S+\.\w+)\n)([\s\S]*?)^```/gm)].map(([, name, code]) => [
      name,
      code,
    ]),
  );
const commandsIn = (text) => [...text.matchAll(/^\$ hindsight (.*)$/gm)].map(([, command]) => command);
const experiments = readdirSync(join(ROOT, "experiments")).map((name) => join(ROOT, "experiments", name));

/** A folder in which the package is installed, as far as imports can tell. */
function projectWith(files) {
  const folder = folderWith({ "package.json": { type: "module" }, ...files });
  mkdirSync(join(folder, "node_modules"));
  symlinkSync(ROOT, join(folder, "node_modules", "hindsight-sim"), "junction");
  for (const name of ["rxjs", "@types"])
    symlinkSync(join(ROOT, "node_modules", name), join(folder, "node_modules", name), "junction");
  return folder;
}

const tool = (script, args, cwd) =>
  spawnSync(process.execPath, [join(ROOT, "node_modules", script), ...args], { cwd, encoding: "utf8" });

test.each(pages.filter(({ text }) => commandsIn(text).length > 0))(
  "the commands in $page work",
  async ({ text }) => {
    const folder = folderWith(filesIn(text));
    for (const command of commandsIn(text)) {
      const { status, stderr } = await hindsight(command, folder);
      expect(status, `${command}: ${stderr}`).toBe(0);
    }
  },
);

test("the examples and the experiments type-check under strict, and the scripts among them run", () => {
  const files = Object.assign({}, ...pages.map(({ text }) => filesIn(text)));
  const compilerOptions = {
    strict: true,
    noEmit: true,
    module: "nodenext",
    target: "es2023",
    types: ["node"],
    skipLibCheck: true,
  };
  const folder = projectWith({ ...files, "tsconfig.json": { compilerOptions } });
  for (const path of [...experiments, join(ROOT, "test/fixtures/two-players.ts")])
    copyFileSync(path, join(folder, path.split(/[\\/]/).at(-1)));
  expect(tool("typescript/bin/tsc", [], folder)).toMatchObject({ stdout: "", status: 0 });
  expect(tool("tsx/dist/cli.mjs", ["script.ts"], folder).stdout.trim().split("\n")).toHaveLength(6);
  expect(tool("tsx/dist/cli.mjs", ["ski-script.ts"], folder).stdout).toMatch(/1\.9/);
});

test.each(experiments)("%s runs", (path) => {
  const { status, stdout, stderr } = tool("tsx/dist/cli.mjs", [path], folderWith());
  expect(status, stderr).toBe(0);
  expect(stdout).toMatch(/\d\.\d/);
});

test("one file can hold both a policy and an adversary", async () => {
  const folder = folderWith({ "both.ts": readFileSync(join(ROOT, "test/fixtures/two-players.ts"), "utf8") });
  const { rows } = await hindsight("run bin-packing --policy both.ts --adversary both.ts --json", folder);
  expect(rows).toMatchObject([
    { policy: "last-bin", source: "halves", value: 150, optimum: { lower: 100, upper: 100 } },
  ]);
});

test.each(problemIds)("the page on %s lists every policy and adversary with its basis", async (id) => {
  const { policies, adversaries } = await loadModel(id);
  const rows = pages
    .find(({ page }) => page.endsWith(`${id}.md`))
    .text.split("\n")
    .map((line) => line.split("|"));
  for (const { name, basis } of [...policies, ...adversaries]) {
    expect(
      rows.some((cells) => cells[1]?.includes(`\`${name}\``) && cells.at(-2).trim() === basis),
      name,
    ).toBe(true);
  }
});

test("every link leads somewhere", () => {
  for (const { page, text } of pages) {
    for (const [, target] of text.matchAll(/\]\((?!http|#)([^)#]+)/g)) {
      expect(existsSync(join(ROOT, dirname(page), target)), `${page}: ${target}`).toBe(true);
    }
  }
});
