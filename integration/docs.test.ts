// The manual's examples are run as a user would: saved under the name in their first line, in a folder of their own.
import { copyFileSync, existsSync, readdirSync, readFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { expect, test } from "vitest";
import { loadModel, problemIds } from "../src/index.js";
import { planOf } from "../src/tools/sweep/plan.js";
import { RoundPlayer } from "../src/tools/sweep/round.js";
import { folderWith, hindsight, projectWith, ROOT, tool } from "../test/helpers.js";
import { filesIn, pages } from "../test/pages.js";

const [experiments, examples] = ["experiments", "examples"].map((folder) =>
  readdirSync(join(ROOT, folder)).map((name) => join(ROOT, folder, name)),
);

test("the examples and the experiments type-check under strict, and the scripts among them run", () => {
  const files = Object.assign({}, ...pages.map(({ text }) => filesIn(text)));
  const folder = projectWith(files);
  for (const path of [...experiments, ...examples, join(ROOT, "test/fixtures/two-players.ts")])
    copyFileSync(path, join(folder, basename(path)));
  expect(tool("typescript/bin/tsc", [], folder)).toMatchObject({ stdout: "", status: 0 });
  expect(tool("tsx/dist/cli.mjs", ["script.ts"], folder).stdout.trim().split("\n")).toHaveLength(6);
  expect(tool("tsx/dist/cli.mjs", ["ski-script.ts"], folder).stdout).toMatch(/1\.9/);
});

test("every model has an experiment, and each of those plans its cells and plays its first round", async () => {
  for (const id of problemIds) {
    const { default: experiment } = await import(`../experiments/${id}.ts`);
    const plan = await planOf(experiment, join(ROOT, "experiments", `${id}.ts`), () => {});
    const played = await new RoundPlayer(plan).play({ cells: [...plan.variants.keys()], worst: [] });
    expect(
      played.map(({ cell }) => cell.status),
      id,
    ).toContain("ok");
    expect(played.filter(({ cell }) => cell.status === "failed")).toEqual([]);
  }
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
