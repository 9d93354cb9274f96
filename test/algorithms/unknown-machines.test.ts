import fc from "fast-check";
import { expect, test } from "vitest";
import { parseInstance, run } from "../../src/index.js";
import {
  leastNormPacks,
  lptPacks,
  onlySand,
  optimalPacks,
  unknownMachines as problem,
  randomSizes,
  sand,
  searchedPacks,
} from "../../src/models/unknown-machines/index.js";
import { boundMakespan } from "../../src/problems/unknown-machines/makespan.js";
import { forAll, tuples } from "../helpers.js";

const loadsOf = (sizes, homes, count) =>
  Array.from({ length: count }, (_, home) =>
    sizes.reduce((sum, size, at) => sum + (homes[at] === home ? size : 0), 0),
  );
const schedules = (sizes, count) => tuples(sizes.length, count).map((homes) => loadsOf(sizes, homes, count));
const makespan = (sizes, count) => Math.min(...schedules(sizes, count).map((loads) => Math.max(...loads)));
const sizes = fc.array(fc.integer({ min: 1, max: 12 }), { minLength: 1, maxLength: 6, size: "max" });
const jobs = (list, packs) =>
  parseInstance(problem, { setup: { packs }, requests: list.map((size) => ({ size: size / 10 })) });

test("a packing's score equals brute force", () =>
  forAll(60, sizes, fc.array(fc.nat(3), { minLength: 6 }), (list, homes) => {
    const packOf = homes.slice(0, list.length);
    const worst = Math.max(
      ...[1, 2, 3, 4].map((count) => makespan(loadsOf(list, packOf, 4), count) / makespan(list, count)),
    );
    expect(problem.check(jobs(list, 4), { packOf }, "online")).toBeCloseTo(worst, 9);
  }));

test("optimal-packs is a shortest schedule, and least-norm-packs the most even of those", () =>
  forAll(60, sizes, async (list) => {
    const [optimal, even] = await Promise.all(
      [optimalPacks, leastNormPacks].map(async (policy) =>
        loadsOf(list, (await run({ problem, policy, adversary: jobs(list, 3) })).solution.packOf, 3),
      ),
    );
    const shortest = makespan(list, 3);
    expect([Math.max(...optimal), Math.max(...even)]).toEqual([shortest, shortest]);
    expect(Math.hypot(...even)).toBeCloseTo(
      Math.min(
        ...schedules(list, 3)
          .filter((loads) => Math.max(...loads) === shortest)
          .map((loads) => Math.hypot(...loads)),
      ),
      9,
    );
  }));

test("sand's four packs, and the ratio 2(M − 1)/M of equal ones", async () => {
  const options = { problem, adversary: onlySand, setup: { packs: 4 } };
  expect((await run({ ...options, policy: sand })).solution.sand).toEqual(
    [0.651, 0.953, 1.189, 1.207].map((size) => expect.closeTo(size, 2.9)),
  );
  expect(await run({ ...options, policy: lptPacks })).toMatchObject({
    value: expect.closeTo(1.5, 9),
    measures: { worstMachines: 3 },
  });
});

test("where the makespans are out of reach, the ratio is an interval", async () => {
  const { ratio } = await run({
    problem,
    policy: lptPacks,
    adversary: randomSizes.with({ n: 80 }),
    setup: { packs: 8 },
  });
  expect(ratio.lower).toBeLessThan(ratio.upper);
  expect(ratio.lower / ratio.upper).toBeGreaterThan(0.98);
});

test.each([
  [1e10, 1],
  [1, 1e-10],
])("a makespan of about %d that is %d above its bound is not taken for it", (unit, excess) => {
  // Longest first gives 2 units and twice the excess, and the average load has it once.
  const { lower, upper } = boundMakespan([unit + 2 * excess, unit, unit, unit], 0, 2);
  expect(upper - lower).toBeGreaterThan(excess / 2);
});

test("searched-packs finds the most robust of all packings", () =>
  forAll(
    25,
    fc.array(fc.integer({ min: 1, max: 9 }), { minLength: 1, maxLength: 6 }),
    fc.integer({ min: 1, max: 3 }),
    async (sizes, fewest) => {
      const instance = parseInstance(problem, {
        setup: { packs: 3, fewest },
        requests: sizes.map((size) => ({ size })),
      });
      const best = Math.min(
        ...tuples(sizes.length, 3).map((packOf) => problem.check(instance, { packOf }, "online")),
      );
      expect((await run({ problem, policy: searchedPacks, adversary: instance })).value).toBeCloseTo(best, 9);
    },
  ));
