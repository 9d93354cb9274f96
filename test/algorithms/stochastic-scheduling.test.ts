import { expect, test } from "vitest";
import { parseInstance, run } from "../../src/index.js";
import {
  greedy,
  nested,
  stochasticScheduling as problem,
  randomJobs,
} from "../../src/models/stochastic-scheduling/index.js";
import { createRandom } from "../../src/simulator/random.js";

test.each([
  [2, 11, 6],
  [3, 155, 66],
  [4, 760, 300],
])("nested jobs with k = %d cost %d against %d", async (k, value, upper) => {
  expect(await run({ problem, policy: greedy, adversary: nested.with({ k }), timeLimit: 0 })).toMatchObject({
    value,
    optimum: { upper },
  });
});

test("with releases, a job waits for two thirds of its expected time, and for the real end of the one before", async () => {
  // The first starts at 2, and ends at 3 or 7. The second is queued at 5.
  const requests = [
    { time: { kind: "discrete", values: [1, 5], probabilities: [0.5, 0.5] } },
    { release: 3, time: 1 },
  ];
  const { value, measures } = await run({ problem, policy: greedy, adversary: { requests } });
  expect([value, measures.error]).toEqual([5 + 7, 0]);
});

test("the expectation for continuous times is within its stated error", () => {
  const instance = parseInstance(problem, {
    requests: [{ time: { kind: "exponential", mean: 1 } }, { release: 1.3, time: 1 }],
  });
  const queues = [
    { job: 0, machine: 0, notBefore: 0 },
    { job: 1, machine: 0, notBefore: 1.3 },
  ];
  const truth = 1 + 1.3 + Math.exp(-1.3) + 1;
  const [low, high] = ["online", "offline"].map((side) => problem.check(instance, queues, side));
  expect([low <= truth, truth <= high, high - low < 1e-3]).toEqual([true, true, true]);
});

test("the expectation agrees with drawn outcomes", async () => {
  const { instance, solution, value } = await run({
    problem,
    policy: greedy,
    adversary: randomJobs.with({ n: 20, load: 2 }),
    setup: { releases: true },
  });
  const [random, draws] = [createRandom(1, "outcomes"), 10_000];
  let sum = 0;
  for (let draw = 0; draw < draws; draw++) {
    const free = [0, 0, 0];
    for (const { job, machine, notBefore } of solution) {
      free[machine] =
        Math.max(free[machine], notBefore) + random.exponential(instance.requests[job].times[machine].mean);
      sum += instance.requests[job].weight * free[machine];
    }
  }
  expect(sum / draws / value).toBeCloseTo(1, 2);
});

test("the benchmark's bound survives releases that dwarf the times", async () => {
  const requests = [3e-7, 6e-7].map((offset) => ({
    release: 1700 + offset,
    times: [1.5e-6, { kind: "exponential", mean: offset }],
  }));
  const { ratio } = await run({ problem, policy: greedy, adversary: { setup: { machines: 2 }, requests } });
  expect(ratio.upper).toBeCloseTo(1, 6);
});
