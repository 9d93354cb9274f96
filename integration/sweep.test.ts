import { spawn } from "node:child_process";
import { once } from "node:events";
import { appendFileSync, existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { expect, test } from "vitest";
import { readResults } from "../src/index.js";
import { BIN, folderWith, hindsight, projectWith, ROOT, tool } from "../test/helpers.js";

const experiment = (fields, prelude = "") => `
import { appendFileSync, existsSync } from "node:fs";
import { defineExperiment, definePolicy, defineProblem } from "hindsight-sim";
import { compareWithBias, edfAlpha, greedy, hajek, packets, randomTraffic, rmix } from "hindsight-sim/packets";
${prelude}
export default defineExperiment({ name: "test", problem: packets, adversaries: [randomTraffic.with({ n: 8 })], ${fields} });`;

// The last policy blocks its sixth run on each thread for as long as a file named "hold" exists.
const GRID = experiment(
  "policies: [edfAlpha, rmix, holder], params: { alpha: [1.2, 2], span: [2, 3] }, trials: 6",
  `let runs = 0;
  const holder = definePolicy(packets, { name: "holder", create() {
    if (++runs === 6) while (existsSync("hold"));
    return (buffer) => buffer.heaviest;
  } });`,
);

const stored = (folder, out) => readResults([join(folder, out)])[0];
const sweep = (folder, flags) => hindsight(`sweep grid.ts --no-report --json ${flags}`, folder);

test("one thread, two threads, two shards, and a sweep that is killed and resumed give the same results", async () => {
  const folder = folderWith({ "grid.ts": GRID });
  const [one, two] = [sweep(folder, "--out one --jobs 1"), sweep(folder, "--out two --jobs 2")];
  const expected = stored(folder, "one");
  expect([one.status, expected.cells.length, expected.missing, expected.worst.length]).toEqual([
    0,
    72,
    [],
    3,
  ]);
  expect([two.stdout, stored(folder, "two")]).toEqual([one.stdout, expected]);

  sweep(folder, "--out first --shard 1/2");
  expect(hindsight("report first --no-claims", folder).stderr).toMatch(
    /36 of 72 cells are missing: 6–11, 18–23/,
  );
  sweep(folder, "--out second --shard 2/2");
  expect(readResults(["first", "second"].map((out) => join(folder, out)))).toEqual([expected]);

  writeFileSync(join(folder, "hold"), "");
  const results = join(folder, "killed", "results.jsonl");
  const child = spawn(process.execPath, [BIN, "sweep", "grid.ts", "--out", "killed"], { cwd: folder });
  while (!existsSync(results) || readFileSync(results).length === 0) await setTimeout(20);
  expect(sweep(folder, "--out killed").stderr).toMatch(/another sweep, process \d+, is writing here/);
  child.kill("SIGKILL");
  await once(child, "exit");
  appendFileSync(results, '{"cell":71,"player":"hol');
  expect(stored(folder, "killed").missing.length).toBeGreaterThan(0);

  rmSync(join(folder, "hold"));
  expect([sweep(folder, "--out killed").stdout, stored(folder, "killed")]).toEqual([one.stdout, expected]);
  expect(readFileSync(results, "utf8").trim().split("\n")).toHaveLength(72);

  // The same cell with another value is a conflict, and is named.
  const [line] = readFileSync(join(folder, "first", "results-1-of-2.jsonl"), "utf8").split("\n");
  appendFileSync(
    join(folder, "second", "results-2-of-2.jsonl"),
    `${line.replace(/"value":[\d.]+/, '"value":0')}\n`,
  );
  expect(hindsight("report first second --no-claims", folder)).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/1 of 72 cells have conflicting results/),
  });
});

test("an experiment runs as a plain script; a different one is then refused, and nothing is touched", () => {
  const folder = projectWith({ "grid.ts": experiment("policies: [greedy]") });
  expect(tool("tsx/dist/cli.mjs", ["grid.ts", "--out", "out"], folder).stdout).toMatch(
    /random:n=8 +greedy +1 /,
  );
  const contents = () =>
    readdirSync(join(folder, "out")).map((name) => [name, readFileSync(join(folder, "out", name), "utf8")]);
  const before = contents();
  expect(before.map(([name]) => name)).toEqual([
    "manifest.json",
    "report.html",
    "results.jsonl",
    "worst-0.json",
  ]);
  writeFileSync(join(folder, "grid.ts"), experiment("policies: [greedy], seed: 2"));
  expect(sweep(folder, "--out out")).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/a different experiment \(what differs: code, seed\)/),
  });
  expect(contents()).toEqual(before);
});

test("a policy that throws, hangs or exits fails its own cell, and one that does not apply is skipped", () => {
  const prelude = "const bad = (name, act) => definePolicy(packets, { name, create: () => act });";
  const policies =
    '[bad("throws", () => null.x), bad("hangs", () => { for (;;); }), greedy, bad("exits", () => process.exit(3)), compareWithBias]';
  const folder = folderWith({ "grid.ts": experiment(`policies: ${policies}, runLimit: 1`, prelude) });
  expect(sweep(folder, "--out out")).toMatchObject({ status: 1, rows: [{ player: "greedy" }] });
  expect(stored(folder, "out").cells.map(({ status, reason }) => reason ?? status)).toEqual([
    expect.stringMatching(/"throws", step 1: it threw/),
    expect.stringMatching(/took more than 1 s/),
    "ok",
    expect.stringMatching(/its thread died/),
    expect.stringMatching(/needs lookahead=1/),
  ]);
});

test("the policies of a trial share one optimum, a file's is found once, and a cell replays from its seed", () => {
  const prelude =
    'const counted = defineProblem({ ...packets, optimum: (...args) => (appendFileSync("solves", "."), packets.optimum(...args)) });';
  const fields =
    'problem: counted, policies: [edfAlpha, rmix], inputs: ["a.csv"], params: { alpha: [1.2, 2] }, trials: 3';
  const folder = folderWith({
    "grid.ts": experiment(fields, prelude).replace("problem: packets, ", ""),
    "a.csv": "release,deadline,weight\n0,0,1",
  });
  const [{ worst }] = sweep(folder, "--out out --jobs 1").rows;
  expect(readFileSync(join(folder, "solves"), "utf8")).toBe("....");
  const [replayed] = hindsight(
    `run packets --adversary random:n=8 --policy edf-alpha:alpha=1.2 --seed ${worst.seed} --json`,
  ).rows;
  expect(replayed.ratio.lower).toBe(worst.lower);
});

test.each([
  ["policies: [greedy], params: { spam: [2] }", /unknown parameter "spam"; did you mean span/],
  ["policies: [edfAlpha], params: { alpha: [2, 0] }", /alpha: must be at least 1, got 0/],
  ["policies: [greedy], trails: 3", /grid.ts: unknown part .* "trails"; did you mean trials/],
])("%s is refused before anything is written", (fields, message) => {
  const folder = folderWith({ "grid.ts": experiment(fields) });
  expect(sweep(folder, "--out out")).toMatchObject({ status: 2, stderr: expect.stringMatching(message) });
  expect(existsSync(join(folder, "out"))).toBe(false);
});

test("a result folder of format 1 opens whole", () => {
  const [{ manifest, cells, missing, worst }] = readResults([join(ROOT, "test/fixtures/results-format-1")]);
  expect([manifest.format, cells.map(({ status }) => status).join(), missing]).toEqual([
    1,
    "ok,skipped,ok,ok",
    [],
  ]);
  expect(cells[0].ratio.lower).toBeCloseTo(1.618033, 5);
  expect(worst.map(({ drawing }) => drawing.kind)).toEqual(["lanes", "lanes"]);
});
