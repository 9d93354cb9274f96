// Ordinary files mean what they say, and what cannot be meant is refused. The values were worked out by hand.
import { spawnSync } from "node:child_process";
import { expect, test } from "vitest";
import { BIN } from "../test/helpers.js";
import { faultsWith } from "./faults.js";

test.each([
  ["max-flow-time --input input/sacct-cut-ids.txt", 1, 3600],
  ["max-flow-time --input input/year-first.csv --dates year-first", 2, 50],
  ["flow-rejection --input verdicts/one-job.csv --set speeds=2", 1, 2],
  ["max-flow-time --input input/iso-fraction.csv", 1, 5400],
  ["max-flow-time --input input/iso-weeks.csv", 1, 604_800],
  ["bin-packing --input input/hash-comments.jsonl", 3, 2],
  ["verdicts/extra-field.ts --input verdicts/two-items.csv --set fee=5", 2, 10],
])("opt %s", (line, requests, value) => {
  const { rows, stderr } = faultsWith().run(`opt ${line} --json`);
  expect(rows, stderr).toMatchObject([{ requests, optimum: { lower: value, upper: value } }]);
});

test.each([
  ["max-flow-time --input input/units-dates.csv --policy greedy", { value: 900 }],
  ["max-flow-time --input input/units.csv --policy greedy", { value: 1.5 }],
  ["input/paging.ts --policy lru --input input/pages-hashes.csv", { value: 6, optimum: { upper: 4 } }],
  ["input/paging.ts --policy lru --input input/pages-stations.csv", { value: 6, optimum: { upper: 4 } }],
  ["bin-packing --input projects/items.csv --policy projects/paths/policy.ts", { value: 2 }],
  ["bin-packing --input projects/items.csv --policy projects/commonjs/imports.ts", { value: 2 }],
  ["bin-packing --input projects/items.csv --policy projects/commonjs/requires.ts", { value: 2 }],
])("run %s", (line, figures) => {
  const { rows, stderr } = faultsWith().run(`run ${line} --json`);
  expect(rows, stderr).toMatchObject([figures]);
});

test.each([
  ["opt max-flow-time --input input/sacct-bar-in-name.txt", /sacct-bar-in-name.txt:3: .*cell/],
  ["opt max-flow-time --input input/year-first.csv", /--dates year-first/],
  ["opt verdicts/misspelt.ts --input verdicts/two-items.csv", /"validates".*did you mean validate\b/],
])("%s is refused", (line, message) => {
  expect(faultsWith().run(line)).toMatchObject({ status: 2, stderr: expect.stringMatching(message) });
});

test("of a file with two tables, the one that has the columns is read", () => {
  const line = "opt line-tsp --input input/solomon.txt --column position=2 --column release=5 --json";
  expect(faultsWith().run(line)).toMatchObject({
    rows: [{ requests: 4 }],
    stderr: expect.stringContaining("left out"),
  });
});

test("a generator that is used up is no empty input", () => {
  const options = { cwd: faultsWith().folder, encoding: "utf8" };
  const { stdout, stderr } = spawnSync(process.execPath, ["verdicts/generator-twice.mjs"], options);
  expect(stdout.match(/requests: \d/g)).toEqual(["requests: 4"]);
  expect(stderr).toMatch(/used up/);
});

const endless = `import { defineAdversary } from "hindsight-sim";
import { binPacking } from "hindsight-sim/bin-packing";
export default defineAdversary(binPacking, { name: "endless", *play() { for (;;) yield { size: 0.5 }; } });`;

test.each([
  ["bin-packing --input input/too-many-rows.csv.gz", 1024, /more than the limit of 10000000 rows/],
  ["graph-coloring --adversary random:n=1000000,degree=1000", 1024, /500000000 edges/],
  ["jamming --adversary random:n=1000,gap=1e-9", 1024, /2.3e\+12 jams/],
  ["bin-packing --adversary endless.ts", 256, /"endless" fills the memory after \d+ moves/],
])("run %s is refused within %i MB", (line, megabytes, message) => {
  const args = [`--max-old-space-size=${megabytes}`, BIN, "run", ...line.split(" ")];
  const options = { cwd: faultsWith({ "endless.ts": endless }).folder, encoding: "utf8" };
  const { status, stderr } = spawnSync(process.execPath, args, options);
  expect([status, stderr]).toEqual([2, expect.stringMatching(message)]);
});

test("a game's numbers may be in quotes too", () => {
  const game = {
    problem: null,
    setup: { capacity: "100" },
    moves: [{ size: "49" }, { size: 51 }],
    depth: "4",
  };
  const { rows } = faultsWith({ "game.json": game }).run("solve bin-packing --input game.json --json");
  expect(rows).toMatchObject([{ fraction: "3/2", exact: true }]);
});
