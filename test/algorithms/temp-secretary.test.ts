import { expect, test } from "vitest";
import { run } from "../../src/index.js";
import { tempSecretary as problem, randomTimes, scaling } from "../../src/models/temp-secretary/index.js";

test("scaling takes an item only if its rank is at most ⌊tB/γ⌋, and there is room", async () => {
  const requests = [
    [0.2, 9],
    [0.3, 5],
    [0.5, 6],
    [0.6, 20],
    [0.8, 1],
    [1, 7],
  ].map(([time, value]) => ({ time, value }));
  const { solution } = await run({
    problem,
    policy: scaling,
    adversary: { setup: { duration: 0.25 }, requests },
  });
  expect(solution).toEqual([false, false, true, false, false, true]);
});

test.each([
  [1, 0.5],
  [2, 0.6],
  [10, 0.785],
])("at capacity %d it fills Erlang's share %f of the room", async (capacity, share) => {
  const setup = { capacity, duration: 0.001 };
  const { solution } = await run({
    problem,
    policy: scaling,
    adversary: randomTimes.with({ n: 30_000 }),
    setup,
    timeLimit: 0,
  });
  expect(Math.abs(solution.filter(Boolean).length / (1000 * capacity) - share)).toBeLessThan(0.04);
});
