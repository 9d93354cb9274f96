// Each construction forces what its proof says at a small size, on the model's policies and on the responses that refute tries.
import { expect, test } from "vitest";
import { forcedBy as byRounds } from "../../src/adversaries/delayed-clairvoyance/nearly-done.js";
import { forcedBy as byPhases } from "../../src/adversaries/make-to-order/pile-up.js";
import { definePolicy, refute, run } from "../../src/index.js";
import jammingModel, { goldenSizes, jamming } from "../../src/models/jamming/index.js";
import { cowTrap, lineMatching, lostCows } from "../../src/models/line-matching/index.js";
import { makeToOrder, pileUp } from "../../src/models/make-to-order/index.js";

test.each([
  ["delayed-clairvoyance", "nearly-done:rounds=2,patience=3", { alpha: 0.3 }, byRounds(0.3, 2, 3)],
  ["delayed-clairvoyance", "nearly-done:rounds=1,patience=9", { alpha: 0.6 }, byRounds(0.6, 1, 9)],
  ["delayed-clairvoyance", "nearly-done:rounds=1,patience=1", { alpha: 0.8 }, 6 / 2 / 2],
  ["make-to-order", "pile-up:phases=2", { migratory: false }, byPhases(2, 2, 3)],
])("%s: %s %j forces %f", async (problem, adversary, setup, bound) =>
  expect(
    await refute({ problem, adversary, setup, bound, evaluations: 40, timeLimit: 0, jobs: 1 }),
  ).toMatchObject({ holds: true }),
);

test.each([1, 1.9, 2.2, 2.5])(
  "at speed %f, golden-sizes gets its lead on every built-in policy",
  async (speed) => {
    for (const policy of jammingModel.policies) {
      const adversary = goldenSizes.with({ lead: 5 });
      const { value, optimum } = await run({
        problem: jamming,
        policy,
        adversary,
        setup: { speed },
        timeLimit: 0,
      });
      expect(optimum.lower - value).toBeGreaterThanOrEqual(5 - 1e-9);
    }
  },
);

test("pile-up ends halfway for a policy that keeps to its long jobs", async () => {
  const oldestFirst = definePolicy(makeToOrder, {
    name: "oldest-first",
    create({ setup: { machines } }) {
      const waiting = [];
      return ({ arrivals, running, completed }) => {
        waiting.push(...arrivals);
        const idle = [...Array(machines).keys()].filter((machine) => !running(machine));
        const run = waiting.splice(0, idle.length).map(({ id }, at) => ({ machine: idle[at], job: id }));
        return { run, deliver: completed.length > 0 ? [0] : [] };
      };
    },
  });
  for (const machines of [2, 6]) {
    const played = {
      problem: makeToOrder,
      policy: oldestFirst,
      adversary: pileUp,
      setup: { machines },
      timeLimit: 0,
    };
    const { ratio, instance } = await run(played);
    expect(new Set(instance.requests.map(({ size }) => size)).size).toBe(2);
    expect(ratio.lower).toBeGreaterThanOrEqual(byPhases(machines, 3, 3));
  }
});

test.each([
  [1, 1.826],
  [4, 6.978],
])("%d doublings take lost-cows to %f", async (levels, ratio) => {
  const [policy, adversary] = [lostCows.with({ growth: 1.1 }), cowTrap.with({ levels, growth: 1.1 })];
  expect((await run({ problem: lineMatching, policy, adversary })).ratio.lower).toBeCloseTo(ratio, 3);
});
