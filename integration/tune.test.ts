import { expect, test } from "vitest";
import { definePolicy, defineStepProblem, run, tune, z } from "../src/index.js";
import { edfAlpha, packets } from "../src/models/packets/index.js";
import { testing } from "../src/models/testing/index.js";

/** For the makespan, a threshold t has the ratio max(t, 1 + 1/t), which is least at φ. */
const threshold = definePolicy(testing, {
  name: "threshold",
  params: { t: z.number().positive().default(3.9) },
  create({ params: { t } }) {
    let steps = null;
    return ({ jobs }) => {
      steps ??= jobs.flatMap(({ id, limit }) => [...(limit > t ? [{ test: id }] : []), { run: id }]);
      return steps.shift();
    };
  },
});

test("it finds the golden threshold from a default that is far off, and the input replays", async () => {
  const setup = { objective: "makespan" };
  const found = await tune({
    problem: testing,
    policy: threshold,
    setup,
    params: { t: [0, 4] },
    evaluations: 15_000,
    jobs: 1,
  });
  expect(Math.abs(found.params.t - 1.618034)).toBeLessThan(0.005);
  expect(found.ratio.lower).toBeCloseTo(Math.max(found.params.t, 1 + 1 / found.params.t), 3);
  expect([found.policy, found.tuned]).toEqual(["threshold", `threshold:t=${found.params.t}`]);
  const policy = threshold.with(found.params);
  expect((await run({ problem: testing, policy, adversary: found.instance })).ratio).toEqual(found.ratio);
});

const skis = defineStepProblem({
  id: "skis",
  summary: "Rent or buy",
  objective: "min",
  start: () => ({ day: 1, paid: 0, owns: false }),
  decisions: ({ owns }) => (owns ? [false] : [false, true]),
  step: ({ day, paid, owns }, buys) => ({
    day: day + 1,
    paid: paid + (buys ? 5 : owns ? 0 : 1),
    owns: owns || buys,
  }),
  value: ({ paid }) => paid,
  optimum: ({ requests }) => ({
    method: "at once or never",
    optimal: ({ day }) => day === 1 && requests.length > 5,
  }),
  mutations: { size: () => 24 },
});

test("whole parameters stay whole, two are tuned together, and those that the policy refuses are passed over", async () => {
  const policy = definePolicy(skis, {
    name: "buy-on",
    params: { tens: z.int().default(1), units: z.int().default(0) },
    requires: (_, { units }) => units === 4 && "another day",
    create:
      ({ params }) =>
      ({ day }) =>
        day === 10 * params.tens + params.units,
  });
  const found = await tune({
    problem: skis,
    policy,
    params: { tens: [0, 1], units: [1, 9] },
    evaluations: 8000,
  });
  expect([found.params, found.ratio.lower]).toEqual([{ tens: 0, units: 5 }, 9 / 5]);
});

test.each([
  [{}, /needs the range of a parameter; those of policy "edf-alpha" are alpha/],
  [{ alfa: [1, 2] }, /unknown parameter "alfa"; did you mean alpha/],
  [{ alpha: [3, 1] }, /low and a high number, in that order/],
  [{ alpha: [1, Infinity] }, /low and a high number/],
  [{ alpha: [0, 2] }, /range of alpha must be at least 1, got 0/],
])("the ranges %j are refused", async (params, message) => {
  await expect(tune({ problem: packets, policy: edfAlpha, params })).rejects.toThrow(message);
});

test("a parameter that has no default starts at the value that is given", async () => {
  const policy = definePolicy(skis, {
    name: "buy-on",
    params: { on: z.int() },
    create:
      ({ params }) =>
      ({ day, owns }) =>
        !owns && day >= params.on,
  }).with({ on: 7 });
  const { rounds } = await tune({
    problem: skis,
    policy,
    params: { on: [1, 12] },
    evaluations: 2000,
    jobs: 1,
  });
  expect(rounds[0].params).toEqual({ on: 7 });
});
