// A user's model, through the real command.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { folderWith, hindsight, projectWith, ROOT, tool } from "../test/helpers.js";
import { filesIn, pages } from "../test/pages.js";

const manual = filesIn(pages.find(({ page }) => page.endsWith("own-problem.md")).text);
const ski = readFileSync(join(ROOT, "examples/ski-rental.ts"), "utf8");

/** Runs `new`, and then the command that it suggests. */
function tryNew(command, folder) {
  const { status, stderr } = hindsight(`new ${command}`, folder);
  expect(status, stderr).toBe(0);
  const tried = hindsight(`${stderr.trim().split("hindsight ")[1]} --json`, folder);
  expect(tried.status, tried.stderr).toBe(0);
  return tried.rows;
}

test("the manual's figures are right", () => {
  const folder = folderWith(manual);
  const first = (command) => hindsight(`${command} --json`, folder).rows[0];
  expect(first("search knapsack.ts --policy greedy").ratio.lower).toBeGreaterThan(1.99);
  expect(first("solve knapsack.ts --input golden.json")).toMatchObject({ value: 1000 / 619, exact: true });
});

test("a new problem runs, holds its claims and passes its checks, and starter files for it type-check and run", () => {
  const folder = projectWith({ "bare/knapsack.ts": manual["knapsack.ts"] });
  expect(tryNew("problem cover", folder)).toMatchObject([{ problem: "cover", ratio: { lower: 2 } }]);
  for (const command of ["reproduce", "check"])
    expect(hindsight(`${command} cover.ts`, folder).status).toBe(0);
  for (const kind of ["policy", "adversary", "experiment"])
    expect(tryNew(`${kind} cover.ts --out bare/${kind}.ts`, folder)).toHaveLength(1);
  expect(tryNew("adversary bare/knapsack.ts", folder)).toMatchObject([{ policy: "greedy", requests: 4 }]);
  expect(tool("typescript/bin/tsc", [], folder)).toMatchObject({ stdout: "", status: 0 });
  expect(hindsight("new problem cover.ts", folder).stderr).toMatch(/exists already/);
});

test("a policy may return one of the listed numbers or names without a cast, and no other name", () => {
  const code = `import { definePolicy, defineStepProblem } from "hindsight-sim";
    const rules = { id: "p", objective: "min", request: {}, start: () => ({ paid: 0 }), step: () => ({}), value: () => 1 } as const;
    const [sides, offers] = [defineStepProblem({ ...rules, decisions: () => [0, 1] }), defineStepProblem({ ...rules, decisions: () => ["rent", "buy"] })];
    definePolicy(sides, { name: "left", create: () => () => 0 });
    definePolicy(sides, { name: "worked-out", create: () => ({ paid }) => Number(paid > 1) });
    definePolicy(offers, { name: "buyer", create: () => () => "buy" });
    // @ts-expect-error
    definePolicy(offers, { name: "misspelt", create: () => () => "bye" });`;
  expect(tool("typescript/bin/tsc", [], projectWith({ "a.ts": code }))).toMatchObject({
    stdout: "",
    status: 0,
  });
});

test("a search runs on threads, with the answer of one", () => {
  const note =
    'import { isMainThread } from "node:worker_threads"; if (!isMainThread) (await import("node:fs")).appendFileSync("threads", "x");';
  const folder = folderWith({ "knapsack.ts": note + manual["knapsack.ts"] });
  const find = (jobs) => hindsight(`search knapsack.ts --policy greedy --jobs ${jobs} --json`, folder).rows;
  const two = find(2);
  expect(readFileSync(join(folder, "threads"), "utf8")).toBe("xx");
  expect([two.length, find(1)]).toEqual([1, two]);
});

test("a false claim and a wrong optimum make their commands fail", () => {
  const folder = folderWith({
    "claim.ts": ski.replace("bound: 1.9", "bound: 1.8"),
    "optimum.ts": ski.replace("requests.length > setup.price", "requests.length > setup.price + 1"),
  });
  expect(hindsight("reproduce claim.ts", folder)).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/failed: ski-rental upper/),
  });
  expect(hindsight("check optimum.ts", folder)).toMatchObject({
    status: 1,
    stdout: expect.stringMatching(/loses to brute force/),
  });
});

test.each([
  "run ski.ts --adversary thaw",
  "search ski.ts --policy break-even",
  "reproduce ski.ts",
  "solve ski.ts --input game.json",
])("a problem that throws is named with its line: %s", (command) => {
  const code = ski.replace("value: ({ paid }) => paid", "value: ({ paid }) => paid.all.told");
  const line = code.split("\n").findIndex((text) => text.includes("told")) + 1;
  const { status, stderr } = hindsight(
    command,
    folderWith({ "ski.ts": code, "game.json": { moves: [{}], depth: 2 } }),
  );
  expect([status, stderr]).toEqual([
    3,
    expect.stringMatching(new RegExp(`^[^\n]*told[^\n]*ski.ts:${line}\\)\n$`)),
  ]);
});

test.each([
  ["list none.ts", /none.ts: .*no such file/i],
  ["list empty.ts", /exports no model or problem/],
  ["list ski", /did you mean ski.ts/],
  ["run ski.ts --input days.csv", /has no fields/],
  ["run ski.ts --adversary thaw --report ski.ts", /would overwrite an input/],
  ["verify proof.json", /name its file with --problem PATH/],
  ["search unpriced.ts --policy break-even", /setup.price: is missing; give it with --set price=VALUE/],
  ["run closed.ts --input day.json", /the referee refuses the input: no snow/],
  ["new policy", /needs a problem/],
])("%s is bad input", (command, message) => {
  const proof = { kind: "certificate", format: 1, game: { problem: "ski.ts" } };
  const folder = folderWith({
    "ski.ts": ski,
    "unpriced.ts": ski.replace(".default(10)", ""),
    "closed.ts": ski
      .replace("z }", "z, Foul }")
      .replace(/step: .*?,\n {2}value/s, 'step() { throw new Foul("adversary", "no snow"); }, value'),
    "day.json": [{}],
    "empty.ts": "export {};",
    "days.csv": "day\n1\n",
    "proof.json": proof,
  });
  expect(hindsight(command, folder)).toMatchObject({ status: 2, stderr: expect.stringMatching(message) });
});

test("the library writes one report from results of every kind, and a folder's report can have a model's claims", () => {
  const folder = projectWith({
    "ski.ts": ski,
    "all.ts": `
      import * as h from "hindsight-sim";
      import model, { breakEven as policy, skiRental as problem, thaw as adversary } from "./ski.js";
      const [played, solved] = [await h.run({ problem, policy, adversary }), await h.solveGame(problem, { moves: [{}], depth: 20 })];
      await h.writeReport("all.html", [
        played,
        h.summarize([played, played]),
        await h.findOptimum(problem, played.instance),
        await h.search({ problem: model, policy, evaluations: 300 }),
        solved,
        h.verifyCertificate(problem, solved.certificate),
        ...(await h.reproduce(model)),
        ...(await h.checkModel(model)),
        await h.runSweep("ski.ts"),
      ]);`,
  });
  expect(tool("typescript/bin/tsc", [], folder)).toMatchObject({ stdout: "", status: 0 });
  expect(tool("tsx/dist/cli.mjs", ["all.ts"], folder)).toMatchObject({ stderr: "", status: 0 });
  const page = readFileSync(join(folder, "all.html"), "utf8");
  for (const text of [
    "break-even on thaw",
    "The worst case found",
    "A game of ski-rental",
    "each proves it",
    "The best ratio is",
    "Checks of the model",
  ])
    expect(page).toContain(text);
  expect(hindsight("report results/ski-rental --problem ski.ts --out swept.html", folder).status).toBe(0);
  expect(readFileSync(join(folder, "swept.html"), "utf8")).toContain("The best ratio is");
});
