import fc from "fast-check";
import { expect, test } from "vitest";
import { run } from "../../src/index.js";
import {
  delayedClairvoyance as problem,
  roundRobin,
  rrSrpt,
  setf,
  shortestLowerBound,
  shrinking,
} from "../../src/models/delayed-clairvoyance/index.js";
import { forAll } from "../helpers.js";

const jobs = (alpha, pairs) => ({
  setup: { alpha },
  requests: pairs.map(([release, size]) => ({ release, size })),
});

test.each([
  [shortestLowerBound, 12],
  [rrSrpt, 57 / 4],
])("$name on three jobs", async (policy, value) => {
  const result = await run({
    problem,
    policy,
    adversary: jobs(0.5, [
      [0, 4],
      [0, 2],
      [1, 1],
    ]),
  });
  expect([result.value, result.optimum.lower]).toEqual([expect.closeTo(value, 9), 11]);
});

/** Serves the job of least key for a moment, again and again. */
function inSlices({ setup: { alpha }, requests }, keyOf) {
  const slice = 2 ** -9;
  const all = requests.map((job) => ({ ...job, elapsed: 0 }));
  let flow = 0;
  for (let time = 0; all.some(({ elapsed, size }) => elapsed < size); time += slice) {
    const active = all.filter(({ release, elapsed, size }) => release <= time && elapsed < size);
    flow += slice * active.length;
    if (active.length > 0)
      active.reduce((a, b) => (keyOf(b, alpha) < keyOf(a, alpha) ? b : a)).elapsed += slice;
  }
  return flow;
}

test.each([
  [setf, ({ elapsed }) => elapsed],
  [
    shortestLowerBound,
    ({ elapsed, size }, alpha) =>
      elapsed >= alpha * size ? size - elapsed : (elapsed * (1 - alpha)) / alpha,
  ],
])("$name is the limit of its rule in time slices", (policy, keyOf) =>
  // The sizes differ, and the releases are offset, so that no tie decides.
  forAll(
    25,
    fc.constantFrom(0.3, 0.7),
    fc.array(fc.tuple(fc.nat(5), fc.nat(3)), { maxLength: 5 }),
    async (alpha, pairs) => {
      const adversary = jobs(
        alpha,
        pairs.map(([release, size], at) => [release + at ** 2 / 64, size + 1 + (at ** 3 + 1) / 128]),
      );
      expect(
        Math.abs((await run({ problem, policy, adversary })).value - inSlices(adversary, keyOf)),
      ).toBeLessThan(0.1);
    },
  ),
);

test("round-robin shares equally, and with alpha = 0 the others are SRPT", async () => {
  const adversary = jobs(0, [
    [0, 3],
    [0, 1],
    [1, 1],
  ]);
  const values = await Promise.all(
    [roundRobin, rrSrpt, shortestLowerBound].map(
      async (policy) => (await run({ problem, policy, adversary })).value,
    ),
  );
  expect(values).toEqual([expect.closeTo(5 + 2.5 + 2.5, 9), 7, 7]);
});

// From a separate simulation that keeps a rate for each job.
test.each([
  [100, 1.936],
  [1000, 2.86726],
  [10_000, 4.2574],
])("at alpha = 0.2, rr-srpt's ratio on %d slowly shrinking jobs is %f", async (n, forced) => {
  const { ratio } = await run({
    problem,
    policy: rrSrpt,
    adversary: shrinking.with({ n, aim: 1 }),
    setup: { alpha: 0.2 },
  });
  expect(ratio.lower).toBeCloseTo(forced, 4);
});

test("the picture shows no work while the processor is idle", async () => {
  const { instance, optimum } = await run({
    problem,
    policy: roundRobin,
    adversary: jobs(0.5, [
      [0, 1],
      [5, 1],
    ]),
  });
  const work = problem.picture(instance, optimum.solution, "offline").bars.filter(({ hollow }) => !hollow);
  expect(work.map(({ start, end, height }) => [start, end, height])).toEqual([
    [0, 1, 1],
    [5, 6, 1],
  ]);
});
