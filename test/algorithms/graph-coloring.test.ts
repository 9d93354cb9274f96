import { join } from "node:path";
import { expect, test } from "vitest";
import { findOptimum, readInstances, run, solveGame } from "../../src/index.js";
import { drawer, painter, graphColoring as problem } from "../../src/models/graph-coloring/index.js";
import { DATA, folderWith, hasData, hindsight } from "../helpers.js";

test.each([
  ["K33", 2, 2],
  ["P4", 2, 3],
  ["C6", 2, 3],
  ["cube", 2, 3],
  ["house", 3, 3],
  ["net", 3, 3],
  ["gem", 3, 4],
  ["binomial", 2, 4],
])("on %s, the painter uses just the online chromatic number", async (graph, offline, value) => {
  const result = await run({ problem, policy: painter, adversary: drawer.with({ graph }) });
  expect(result.value).toBe(value);
  expect(result.optimum.upper).toBeLessThanOrEqual(offline);
});

test("of the 64 labelled graphs on four vertices, only the 12 paths need a colour more online", async () => {
  const pairs = [
    [0, 1],
    [0, 2],
    [0, 3],
    [1, 2],
    [1, 3],
    [2, 3],
  ];
  let worse = 0;
  for (let set = 0; set < 64; set++) {
    const setup = { vertices: 4, edges: pairs.filter((_, at) => set & (1 << at)) };
    const { lower } = await findOptimum(problem, {
      setup,
      requests: [0, 1, 2, 3].map((vertex) => ({ vertex })),
    });
    worse += (await solveGame(problem, { setup, moves: [], depth: 4 })).value - lower;
  }
  expect(worse).toBe(12);
});

test("solve reads a DIMACS file, and refuses a large graph", () => {
  const folder = folderWith({
    "p4.col": "c a path\np edge 4 6\ne 1 2\ne 2 1\ne 2 3\ne 3 4\n",
    "big.col": "p edge 40 1\ne 1 2\n",
  });
  expect(
    JSON.parse(hindsight(["solve", "graph-coloring", "--input", "p4.col", "--json"], folder).stdout).value,
  ).toBe(3);
  expect(hindsight(["solve", "graph-coloring", "--input", "big.col"], folder)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("12 vertices"),
  });
});

test.skipIf(!hasData).each(
  Object.entries({
    anna: 11,
    huck: 11,
    jean: 10,
    miles250: 8,
    "mulsol.i.1": 49,
    myciel3: 4,
    myciel4: 5,
    myciel5: 6,
    queen5_5: 5,
    queen6_6: 7,
  }),
)("the interval for %s holds its chromatic number", async (name, published) => {
  const [instance] = await readInstances(problem, join(DATA, "dimacs", `${name}.col`));
  const { lower, upper } = await findOptimum(problem, instance, { timeLimit: 0.1 });
  expect([lower <= published, published <= upper]).toEqual([true, true]);
});
