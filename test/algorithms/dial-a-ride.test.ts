import { expect, test } from "vitest";
import { findOptimum, run } from "../../src/index.js";
import model, {
  abort,
  abortAndWait,
  dialARide,
  ignore,
  lazy,
  randomRides,
  smartstart,
} from "../../src/models/dial-a-ride/index.js";
import { lineTsp, patient } from "../../src/models/line-tsp/index.js";
import { eventsOf } from "../helpers.js";

const rides = (...triples) => triples.map(([release, from, to]) => ({ release, from, to }));

test.each([
  [abortAndWait, false, [[1, 1, 1]], 1 + Math.SQRT2, 1],
  [
    abort,
    false,
    [
      [0, 1, 1],
      [0.99, 1, 1],
    ],
    2.98,
    1,
  ],
  [
    abort,
    true,
    [
      [1, 1, 1],
      [1.99, 0, 0],
    ],
    4.98,
    2,
  ],
  [
    ignore,
    true,
    [
      [1, 1, 1],
      [1.01, 1, 1],
    ],
    5,
    2.01,
  ],
  [smartstart, true, [[0, 0, 2]], 8, 4],
])("a policy takes the time worked out by hand (%#)", async (policy, closed, triples, value, optimum) => {
  const result = await run({
    problem: dialARide,
    policy,
    adversary: rides(...triples),
    setup: { closed, preemptive: true },
  });
  expect(result.value).toBeCloseTo(value, 9);
  expect(result.optimum.upper).toBeCloseTo(optimum, 9);
});

test("abort puts a load back at its source", async () => {
  const options = {
    problem: dialARide,
    policy: abort,
    adversary: rides([0, 1, 5], [3, -1, -2]),
    setup: { preemptive: true },
  };
  const decisions = (await eventsOf(options)).filter(({ type }) => type === "decision");
  expect(decisions[1].decision.route).toEqual([1, { dropOff: 0 }, 0]);
});

test("preemption lets the optimum put a load down to fetch another", async () => {
  // With one seat, the short ride backwards costs a detour of 2 on the way, or of 5 after the long one.
  const optimum = (preemptive) =>
    findOptimum(dialARide, { setup: { closed: false, preemptive }, requests: rides([0, 0, 10], [0, 6, 5]) });
  expect(await optimum(true)).toMatchObject({ lower: 12, upper: 12 });
  expect(await optimum(false)).toMatchObject({ lower: 15, upper: 15 });
});

test.each([false, true])(
  "thirty rides run through every policy, to an honest interval (preemptive: %s)",
  async (preemptive) => {
    for (const policy of model.policies) {
      const adversary = randomRides.with({ n: 30, rate: 0.2 });
      const { optimum } = await run({
        problem: dialARide,
        policy,
        adversary,
        setup: { capacity: 2, preemptive },
        timeLimit: 0,
      });
      expect(optimum.upper / optimum.lower).toBeLessThan(1.5);
    }
  },
);

test("patient lets a lone request wait until 2.0346 times its optimum", async () => {
  const { value } = await run({
    problem: lineTsp,
    policy: patient,
    adversary: [{ release: 0, position: 1 }],
    setup: { closed: false },
  });
  expect(9 * value ** 4 - 18 * value ** 3 - 78 * value ** 2 + 210 * value - 107).toBeCloseTo(0, 9);
  expect(value).toBeCloseTo(2.0346, 4);
});

test("with one seat, closed abort exceeds 5/2, as it carries a load all the way back", async () => {
  const adversary = { setup: { closed: true, preemptive: true }, requests: rides([0, 1, 0], [1.99, 0, 0]) };
  const { value, optimum } = await run({ problem: dialARide, policy: abort, adversary });
  expect([value, optimum.upper]).toEqual([expect.closeTo(5.98), 2]);
});

const ALPHA = 1 / 2 + Math.sqrt(11 / 12);

test.each([
  ["waits until α times the optimum", rides([0, 1, 1]), ALPHA + 1],
  // The optimum becomes 5. From the origin it has 5 to go, and from 1 it would have 4.
  ["turns back while it can be home in time", rides([0, 1, 1], [2, -3, -3]), 5 * ALPHA + 5],
  // The optimum becomes 20, and home is 14.6 away. It delivers at 10, and waits there.
  ["carries on where it cannot", rides([0, 0, 10], [20, 10, 10]), 20 * ALPHA],
])("lazy %s", async (_, adversary, cost) => {
  const { value } = await run({ problem: dialARide, policy: lazy, adversary, setup: { closed: false } });
  expect(value).toBeCloseTo(cost, 10);
});
