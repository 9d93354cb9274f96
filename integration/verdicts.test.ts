// No verdict and no figure says more than is so. The values were worked out by hand.
import { readFileSync } from "node:fs";
import { createServer } from "node:tls";
import { expect, onTestFinished, test } from "vitest";
import { analyse, readResults } from "../src/index.js";
import { faultsWith } from "./faults.js";
import { command } from "./processes.js";

test.each([
  ["selling.ts", 7 - 6 / 1000],
  ["selling.ts --set factor=100", 7 - 6 / 100],
  ["selling.ts --set factor=1e9", 7 - 6 / 1e9],
  ["renting.ts", 1],
])("the randomized value of %s is %d", (problem, value) => {
  const { run } = faultsWith();
  const [solution] = run(
    `solve verdicts/${problem} --input verdicts/seven-offers.json --randomized --json`,
  ).rows;
  expect(solution).toMatchObject({ exact: true, value: expect.closeTo(value, 7) });
});

test("rules that a problem inherits prove nothing against its own referee", () => {
  const { run } = faultsWith();
  expect(run("verify verdicts/roomy-proof.json --problem verdicts/roomy.ts --json")).toMatchObject({
    status: 1,
    rows: [{ valid: false }],
  });
  expect(run("solve verdicts/roomy.ts --input verdicts/roomy-game.json")).toMatchObject({
    status: 2,
    stdout: "",
  });
  expect(run("check verdicts/roomy.ts")).toMatchObject({
    status: 1,
    stdout: expect.stringMatching(/games +FAIL/i),
  });
});

test.each([
  ["bin-packing --adversary verdicts/halves-0.5.ts", 1],
  ["bin-packing --adversary verdicts/halves-0.4.ts", 1.5],
  ["bin-packing --adversary verdicts/halves-0.3.ts", 1.5],
  ["bin-packing --adversary verdicts/same-bin.ts --jobs 1", 1],
  ["verdicts/both.ts --adversary far", 1.5],
])("refute %s finds %d", (line, ratio) => {
  const [found] = faultsWith().run(`refute ${line} --json`).rows;
  expect(found.ratio.lower).toBeCloseTo(ratio, 6);
});

test("a set in a key counts by its members", () => {
  const { rows } = faultsWith().run("opt verdicts/key-set.ts --input verdicts/key-set.json --json");
  expect(rows).toMatchObject([{ optimum: { lower: 1, upper: 1 } }]);
});

test.each([1, 2, 3])("refute finds an escape that needs a dozen right numbers, on seed %i", (seed) => {
  const line = `refute verdicts/bidding.ts --adversary just-above --bound 3.9 --evaluations 20000 --seed ${seed} --json`;
  expect(faultsWith().run(line)).toMatchObject({ status: 1, rows: [{ holds: false }] });
});

test("a slope across the day of purchase is no ratio", () => {
  const line =
    "search verdicts/ski-rental.ts --policy break-even --asymptotic --set price=100 --evaluations 500";
  const { run } = faultsWith();
  expect(run(`${line} --json`).rows).toMatchObject([{ ratio: { upper: 1.99 }, slope: { steady: false } }]);
  expect(run(line).stdout).toContain("No asymptotic ratio was found");
});

test("a cost that grows as the square of the optimum gets no line", () => {
  const { at, run } = faultsWith();
  run("sweep verdicts/slope.ts --out out/a");
  // The optima are 10, 20 and 40.
  expect(analyse(readResults([at("out/a")])[0])).toMatchObject({ fits: [], bends: [{ slopes: [30, 60] }] });
  expect(readFileSync(at("out/a/report.html"), "utf8")).toContain("the ratio keeps growing");
});

test.each([
  [
    "solve bin-packing --input verdicts/roomy-game.json --save-policy out/saved.json",
    "run bin-packing --input verdicts/other-items.csv --set capacity=100",
  ],
  [
    "refute verdicts/renting.ts --adversary verdicts/thaw.ts --set price=3 --save out/saved.json",
    "run verdicts/renting.ts --adversary verdicts/thaw.ts --set price=5",
  ],
])("what %s saves warns outside its game", (saving, playing) => {
  const { run } = faultsWith();
  expect(run(saving).status).toBe(0);
  expect(run(`${playing} --policy out/saved.json`).stderr).toMatch(/^warning: .*step \d/m);
});

test("an interval allows for the stated error of a value", () => {
  const line =
    "run stochastic-scheduling --adversary random:n=10000 --set releases=true --time-limit 0 --json";
  const [{ value, ratio, optimum, measures }] = faultsWith().run(line).rows;
  expect(measures.error).toBeGreaterThan(value / 10);
  expect(ratio.upper).toBeCloseTo((value + measures.error) / optimum.lower, 9);
  const [summary] = faultsWith().run(`${line} --summary`).rows;
  expect(summary.ratio).toEqual(ratio);
});

const sharing = (inSolver, more = "") => `import { definePolicy, defineStepProblem, z } from "hindsight-sim";
import { isMainThread } from "node:worker_threads";
let calls = 0;
export const sharing = defineStepProblem({
  id: "sharing",
  objective: "min",
  request: { size: z.number().positive().max(10) },
  start: () => ({ loads: [0, 0] }),
  decisions: () => [0, 1],
  step: ({ loads, size }, side) => ({ loads: loads.with(side, loads[side] + size) }),
  value: ({ loads }) => Math.max(...loads),
  optimum({ requests }) {
    ${inSolver}
    const all = requests.reduce((some) => some.flatMap((sides) => [[...sides, 0], [...sides, 1]]), [[]]);
    const loadOf = (sides, side) => requests.reduce((sum, { size }, at) => sum + (sides[at] === side ? size : 0), 0);
    const costOf = (sides) => Math.max(loadOf(sides, 0), loadOf(sides, 1));
    const best = all.reduce((one, other) => (costOf(other) < costOf(one) ? other : one));
    return { method: "all of them", optimal: (_, at) => best[at] };
  },
  ${more}
});
export const greedy = definePolicy(sharing, { name: "greedy", create: () => ({ loads }) => Number(loads[1] < loads[0]) });`;

test("a search keeps to the sizes that a solver of all solutions can manage", () => {
  const { run } = faultsWith({
    "sharing.ts": sharing('if (requests.length > 21) throw new Error("too many");'),
  });
  const { rows, stderr } = run("search sharing.ts --all-policies --evaluations 60000 --json");
  expect(stderr).toMatch(/the solver of sharing is slow on more than \d+ requests/);
  expect(rows[0].ratio.lower).toBeCloseTo(1.5, 3);
});

test("a search keeps its best when a thread dies", () => {
  const { run } = faultsWith({
    "sharing.ts": sharing("if (!isMainThread && ++calls > 5000) process.exit(7);"),
  });
  const { rows, stderr, status } = run(
    "search sharing.ts --policy greedy --evaluations 200000 --jobs 2 --json",
  );
  expect(stderr).toContain("a thread exited with code 7");
  expect([status, rows[0].interrupted]).toEqual([0, true]);
  expect(rows[0].ratio.lower).toBeGreaterThan(1.2);
});

test("refute keeps its best when a thread dies, and leaves the bound open", () => {
  const dying = `import { isMainThread } from "node:worker_threads";
import { justAbove } from "./verdicts/bidding.js";
let plays = 0;
export default { ...justAbove, start: (...args) => (!isMainThread && ++plays > 9000 ? process.exit(7) : justAbove.start(...args)) };`;
  const { run } = faultsWith({ "dying.ts": dying });
  const { rows, stderr, status } = run(
    "refute verdicts/bidding.ts --adversary dying.ts --bound 2 --jobs 2 --json",
  );
  expect(stderr).toContain("a thread exited with code 7");
  expect([status, rows[0].interrupted, rows[0].holds]).toEqual([130, true, undefined]);
  expect(rows[0].ratio.lower).toBeLessThan(3.91);
});

test("an optimum that depends on the order does not serve all orders", () => {
  const problem = `import { definePolicy, defineStepProblem, z } from "hindsight-sim";
export const first = defineStepProblem({
  id: "first", objective: "min", request: { size: z.int().min(1).max(9) }, isOrderFree: true,
  start: () => ({ paid: 0 }),
  decisions: () => [false, true],
  step: ({ paid, size }, isDear) => ({ paid: paid + (paid === 0 ? size : 0) + (isDear ? size : 0) }),
  value: ({ paid }) => paid,
});
export const dear = definePolicy(first, { name: "dear", create: () => () => true });`;
  const { run } = faultsWith({ "first.ts": problem });
  expect(run("search first.ts --policy dear --shuffle --evaluations 3000")).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("isOrderFree of first is wrong"),
  });
});

test("an internal error has an exit code of its own", () => {
  const { run } = faultsWith({ "sharing.ts": sharing("return { method: 'none', optimal: () => 2 };") });
  expect(run("opt sharing.ts --input verdicts/two-items.csv")).toMatchObject({
    status: 3,
    stderr: expect.stringContaining("internal error"),
  });
});

test("tune ends near the best threshold where the bad inputs on one side are hard to find", () => {
  const [{ params }] = faultsWith().run(
    "tune packets --policy edf-alpha --set span=4 --param alpha=1:3 --json",
  ).rows;
  expect(Math.abs(params.alpha - Math.sqrt(3))).toBeLessThan(0.02);
});

test("rediss tells the server its name", async () => {
  const names = [];
  const server = createServer({ SNICallback: (name, refuse) => refuse(new Error(`${names.push(name)}`)) });
  await new Promise((resolve) => server.listen(0, "localhost", resolve));
  onTestFinished(() => void server.close());
  const url = `rediss://localhost:${server.address().port}`;
  await command(faultsWith().folder, "sweep", "sweeps/plain.ts", "--out", "out/a", "--redis", url).ended;
  expect(names).toEqual(["localhost"]);
});
