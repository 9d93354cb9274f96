import { expect, test } from "vitest";
import { defineProblem, search, verify, writeReport } from "../../src/index.js";
import { binPacking } from "../../src/models/bin-packing/index.js";
import { createRandom } from "../../src/simulator/random.js";
import { elaborated } from "../../src/tools/search/groups.js";
import { folderWith } from "../helpers.js";
import { machines, sized } from "../solve/games.js";

const mutations = { size: () => 5, fields: () => ({ size: { min: 0.001, max: 100, unit: "size" } }) };

test.each([
  ["a step problem", machines({ mutations })],
  ["a replayed referee", defineProblem({ ...binPacking, game: undefined })],
])("against all policies of %s it finds 3/2, with a certificate", async (_, problem) => {
  const found = await search({ problem, allPolicies: true, evaluations: 2500, jobs: 1 });
  expect(found).toMatchObject({
    policy: "all",
    fraction: "3/2",
    ratio: { lower: 1.5, upper: 1.5 },
    evaluations: 2500,
  });
  expect(found.value / found.optimum.upper).toBe(1.5);
  expect(await verify({ problem, certificate: found.certificate })).toMatchObject({
    valid: true,
    value: 1.5,
  });
  await writeReport(`${folderWith()}/found.html`, [found]);
});

test("a construction is elaborated by smaller groups in front, and by a last request that stands out", () => {
  const input = { setup: { count: 3 }, requests: sized(1, 1, 1, 3, 3, 3, 6) };
  const shapes = new Set();
  for (let seed = 0; seed < 30; seed++) {
    const sizes = elaborated(machines({ mutations }).mutations, input, createRandom(seed, "")).requests.map(
      ({ size }) => size,
    );
    expect(sizes).toEqual(sizes.toSorted((a, b) => a - b));
    shapes.add([...new Set(sizes)].map((size) => sizes.filter((other) => other === size).length).join(" "));
  }
  expect([...shapes]).toEqual(expect.arrayContaining(["3 3 2 1 1", "3 3 3 2 1 1"]));
});
