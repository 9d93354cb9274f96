// Games and constructions through the real command. The expected values are published ones, or those of separate solvers.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { solve } from "hindsight-sim";
import { expect, test } from "vitest";
import { binStretching } from "../examples/bin-stretching.ts";
import { folderWith, hindsight, ROOT } from "../test/helpers.js";
import { sized } from "../test/solve/games.js";

const [makespan, paging, skis, stretching] = ["makespan", "paging", "ski-rental", "bin-stretching"].map(
  (name) => join(ROOT, "examples", `${name}.ts`),
);
const yao = (depth) => ({ setup: { capacity: 420 }, moves: sized(61, 141, 211), depth });
const verified = (file, problem, folder) => hindsight(`verify ${file} --problem ${problem} --json`, folder);

test.each([
  ["bin-packing", yao(6), "4/3"],
  [makespan, { setup: { machines: 2 }, moves: sized(1, 2), depth: 3 }, "4/3"],
  [makespan, { setup: { machines: 3 }, moves: sized(1, 3, 6), depth: 7 }, "18/13"],
  [skis, { setup: { price: 4 }, moves: [{}], depth: 8 }, "256/175"],
  [skis, { setup: { price: 10 }, moves: [{}], depth: 20 }, `${10 ** 10}/${10 ** 10 - 9 ** 10}`],
  [paging, { setup: { slots: 3 }, moves: [0, 1, 2, 3].map((page) => ({ page })), depth: 4 }, "11/6"],
  ["testing", { moves: [0, 2].map((size) => ({ limit: 2, size })), depth: 3 }, "16/11"],
  [stretching, { setup: { bins: 2, capacity: 5 }, moves: sized(1, 2, 3, 4, 5), depth: 10 }, "23/20"],
])("a randomized game has its value, and both its files verify and play (%#)", (problem, game, fraction) => {
  const folder = folderWith({ "game.json": game });
  const solved = hindsight(
    `solve ${problem} --input game.json --randomized --save yao.json --save-policy best.json --json`,
    folder,
  );
  expect(solved).toMatchObject({ status: 0, rows: [{ fraction, exact: true, randomized: true }] });
  expect(verified("yao.json", problem, folder)).toMatchObject({ status: 0, rows: [{ exact: fraction }] });
  expect(verified("best.json", problem, folder).rows[0].value).toBeCloseTo(solved.rows[0].value, 10);
  const [{ confidence }] = hindsight(
    `run ${problem} --policy best.json --adversary yao.json --trials 400 --summary --json`,
    folder,
  ).rows;
  expect(
    confidence.lower - 0.05 < solved.rows[0].value && solved.rows[0].value < confidence.upper + 0.05,
  ).toBe(true);
});

test("bin packing to depth 36 is exactly 5/3, and to depth 18 both halves say so", () => {
  const folder = folderWith({ "36.json": yao(36), "18.json": yao(18) });
  expect(hindsight("solve bin-packing --input 36.json --json", folder).rows).toMatchObject([
    { fraction: "5/3", exact: true },
  ]);
  expect(
    hindsight("solve bin-packing --input 18.json --save proof.json --save-policy best.json", folder).stdout,
  ).toMatch(/forces 5\/3 on every deterministic policy, and some policy keeps/);
  for (const file of ["proof.json", "best.json"])
    expect(hindsight(`verify ${file} --json`, folder)).toMatchObject({ status: 0, rows: [{ value: 5 / 3 }] });
  expect(
    hindsight("run bin-packing --policy best.json --adversary proof.json --json", folder).rows[0].ratio.lower,
  ).toBe(5 / 3);
  expect(hindsight("run bin-packing --adversary best.json", folder)).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/plays as --policy/),
  });
  writeFileSync(
    join(folder, "less.json"),
    readFileSync(join(folder, "best.json"), "utf8").replace(/"value":[\d.]+/, '"value":1.6'),
  );
  expect(hindsight("verify less.json", folder)).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/only held to 1.66/),
  });
});

const next = (capacity) => Math.floor((4 * capacity) / 3) + 1;
const from = (low, high) => Array.from({ length: high - low + 1 }, (_, at) => low + at);

test.each([
  ...[2, 3, 4].map((bins) => [bins, 4, 3, true]),
  ...[
    [5, 3],
    [9, 6],
    [19, 14],
  ].map((pair) => [2, ...pair, false]),
  ...from(2, 26).map((g) => [3, next(g), g, [14, 17, 20, 23, 25, 26].includes(g)]),
  ...from(3, 14).map((g) => [4, next(g), g, g === 14]),
  ...[
    [20, 14],
    [35, 25],
    [37, 27],
    [41, 30],
    [44, 32],
    [56, 41],
  ].map((pair) => [3, ...pair, false]),
  [3, 45, 33, true],
  [4, 20, 14, false],
  [5, 19, 14, true],
  [5, 15, 11, false],
])("stretching %i bins to %i/%i is won: %s", async (bins, load, capacity, holds) =>
  expect(
    (await solve({ problem: binStretching, setup: { bins, capacity }, bound: load / capacity })).holds,
  ).toBe(holds),
);

test("--bound sets the exit code, and says whether a bound is lost or open", () => {
  const folder = folderWith();
  const game = `solve ${stretching} --set bins=3 --set capacity=14`;
  expect(hindsight(`${game} --bound 19/14 --save proof.json --json`, folder)).toMatchObject({
    status: 0,
    stderr: "",
    rows: [{ holds: true, fraction: "19/14" }],
  });
  expect(verified("proof.json", stretching, folder).status).toBe(0);
  expect(hindsight(`${game} --bound 20/14`)).toMatchObject({
    status: 1,
    stdout: expect.stringMatching(/cannot be forced/),
  });
  expect(hindsight(`${game} --bound 19/14 --time-limit 0 --json`)).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/It is open/),
    rows: [{ holds: null }],
  });
  expect(hindsight(`${game} --bound 19/14 --save-policy best.json`, folder)).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/best.json is not written/),
  });
});

test.each([
  ["solve bin-packing --input game.json --save-policy game.json", /--save-policy would overwrite an input/],
  [
    "solve bin-packing --input game.json --save a.json --save-policy a.json",
    /would overwrite what --save writes/,
  ],
  ["solve bin-packing --input game.json --save-policy best", /end the name in .json/],
  ["solve bin-packing", /solve needs --input FILE/],
  ["search bin-packing --all-policies --policy first-fit", /either against one policy or against all/],
  ["search bin-packing --all-policies --shuffle", /neither asymptotic nor/],
  ["search line-tsp --all-policies", /does not list its legal decisions/],
  ["search graph-coloring --all-policies", /use solve/],
])("%s is bad usage", (command, message) =>
  expect(hindsight(command, folderWith({ "game.json": yao(3) }))).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(message),
  }),
);

test.each([
  [`${makespan} --set machines=2`, 5000, 1.499],
  [`${makespan} --set machines=3`, 30_000, 1.666],
  [`${makespan} --set machines=4`, 300_000, 1.725],
  ["bin-packing", 20_000, 3 / 2],
  ["packets --set span=2", 1_200_000, 1.55],
  [`${skis} --set price=5`, 5000, 9 / 5],
  [`${paging} --set slots=2`, 30_000, 2],
  [`${stretching} --set bins=2 --set capacity=6`, 30_000, 4 / 3],
  ["intervals --set failures=1", 20_000, 2],
  ["testing --set objective=makespan", 20_000, 1.618],
])("search --all-policies finds a certificate that verifies and plays (%#)", (target, evaluations, least) => {
  const [folder, [problem]] = [folderWith(), target.split(" ")];
  const [found] = hindsight(
    `search ${target} --all-policies --from-scratch --evaluations ${evaluations} --save proof.json --json`,
    folder,
  ).rows;
  expect(found).toMatchObject({ policy: "all", allPolicies: true, evaluations });
  expect(found.ratio.lower).toBeGreaterThanOrEqual(least);
  expect(verified("proof.json", problem, folder)).toMatchObject({
    status: 0,
    rows: [{ value: found.ratio.lower }],
  });
  const { rows } = hindsight(`run ${problem} --adversary proof.json --json`, folder);
  expect(rows.length).toBeGreaterThan(0);
  for (const { ratio } of rows) expect(ratio.lower).toBeGreaterThanOrEqual(found.ratio.lower - 1e-9);
});

test("it finds the same on any number of threads, for a problem with no policy too, and draws it", () => {
  const folder = folderWith({
    "bare.ts": `export { makespan as default } from ${JSON.stringify(makespan)};`,
  });
  const [one, two] = [1, 2].map((jobs) =>
    hindsight(
      `search bare.ts --all-policies --set machines=2 --evaluations 8000 --jobs ${jobs} --report found.html`,
      folder,
    ),
  );
  expect(one).toMatchObject({ status: 0, stdout: two.stdout });
  expect(one.stdout).toMatch(/3 requests.*forces 3\/2 on every deterministic policy/s);
  expect(readFileSync(join(folder, "found.html"), "utf8")).toMatch(/The lower bound found for all policies/);
});
