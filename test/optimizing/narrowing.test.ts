// Solvers are given a budget that counts its readings in place of a clock, so that nothing here depends on the machine.
import { describe, expect, test } from "vitest";
import { loadModel, run } from "../../src/index.js";
import { inRounds } from "../../src/problems/shared/optimizing/rounds.js";
import { Scales } from "../../src/simulator/optimum.js";

function readings(count) {
  let left = count;
  return { expired: () => --left < 0, secondsLeft: () => Math.max(0, left) };
}

async function workload(id, params, setup, seed = 1) {
  const { problem, policies, adversaries } = await loadModel(id);
  const adversary = adversaries.find(({ name }) => name === "random").with(params);
  const policy = policies.find((each) => !each.requires(problem.setup.parse(setup ?? {})));
  const { instance } = await run({ problem, policy, adversary, setup, seed, timeLimit: 0 });
  const solve = async (budget) => {
    const solved = await problem.optimum(instance, budget);
    const value = problem.check(instance, solved.solution, "offline");
    return new Scales(problem, instance).between({ solution: solved.solution, value }, solved, "the solver");
  };
  return solve;
}

describe.each([
  ["flow-rejection", { n: 100 }],
  ["flow-rejection", { n: 100 }, { preemptive: true }],
  ["flow-rejection", { n: 100, affinity: 1, load: 0.9 }, { machines: 3, speeds: [1, 1, 3] }],
  ["skyline", { n: 100 }],
  ["skyline", { n: 40 }, { permutation: true }],
  ["jamming", { n: 300 }],
  ["dial-a-ride", { n: 300 }],
  ["bidirectional", { n: 100, rate: 2 }],
  ["max-flow-time", { n: 300 }, undefined, 2],
  ["stochastic-scheduling", { n: 30 }],
])("%s on %j with %j", (id, params, setup, seed) => {
  test("time narrows the interval from both sides, and is used up unless that closes it", async () => {
    const solve = await workload(id, params, setup, seed);
    const budget = readings(5000);
    const [cheap, narrowed] = [await solve(readings(0)), await solve(budget)];
    expect(narrowed.lower).toBeGreaterThan(cheap.lower);
    expect(narrowed.upper).toBeLessThan(cheap.upper);
    expect(narrowed.lower === narrowed.upper || budget.expired()).toBe(true);
  });

  test("wherever the time ends, the solution is feasible and the intervals agree", async () => {
    const solve = await workload(id, params, setup, seed);
    const found = [];
    for (const count of [1, 2, 3, 5, 10, 30, 100, 300]) found.push(await solve(readings(count)));
    expect(Math.max(...found.map(({ lower }) => lower))).toBeLessThanOrEqual(
      Math.min(...found.map(({ upper }) => upper)),
    );
  });
});

test.each([false, true])(
  "flow time on 300 random jobs gets to within 30 per cent (preemptive: %s)",
  async (preemptive) => {
    const solve = await workload("flow-rejection", { n: 300 }, { preemptive });
    const { lower, upper } = await solve(readings(10_000));
    expect(upper / lower).toBeLessThanOrEqual(1.3);
  },
);

test("an effort that never ends leaves the others their share", () => {
  const work = [0, 0];
  const efforts = [3, 1].map((weight, at) => ({
    weight,
    work(turn) {
      while (turn.goesOn(100)) work[at]++;
    },
  }));
  inRounds(readings(3000), () => efforts);
  expect(work[0] / work[1]).toBeCloseTo(3, 1);
});
