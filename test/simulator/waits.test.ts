import { expect, test } from "vitest";
import { defineAdversary, definePolicy, run } from "../../src/index.js";
import { lineTsp } from "../../src/models/line-tsp/index.js";

/** The time and position at which a wait ends, for a server that goes to 4, stands until time 6, and goes back to −2. */
async function endOf(until) {
  let seen = {};
  const adversary = defineAdversary(lineTsp, {
    name: "watcher",
    adaptive: true,
    *play() {
      seen = yield { until };
      yield { release: seen.time, position: seen.position };
    },
  });
  const create =
    () =>
    ({ time }) => ({ route: time === 0 ? [4, { until: 6 }, -2] : [] });
  await run({
    problem: lineTsp,
    setup: { closed: false },
    adversary,
    policy: definePolicy(lineTsp, { name: "tour", create }),
  });
  return [seen.time, seen.position];
}

test.each([
  [{ position: { at: 3, speed: -2 } }, 1, 1],
  [{ position: { at: -1, speed: 1 } }, 5, 4],
  [{ position: { at: -2, speed: 0.5 } }, 8, 2],
  [{ position: { at: 0, speed: 0.5 } }, 0, 0],
  [{ position: { at: -4, speed: 0.1 } }, 20, -2],
  [{ position: { at: 8, speed: -1 } }, 4, 4],
  [{ position: [-1, 3] }, 3, 3],
  [{ position: [-1, { at: -2, speed: 0.5 }] }, 8, 2],
  [{ position: [-1, 5], by: 7 }, 7, 3],
])("a wait for %j ends at time %f, at %f", async (until, time, position) => {
  expect(await endOf(until)).toEqual([expect.closeTo(time, 13), expect.closeTo(position, 13)]);
});

test.each([
  [{ position: { at: 5, speed: 1 } }, /a wait must end/],
  [{ position: [] }, /a position to wait for must be/],
  [{ position: { at: 1 } }, /a position to wait for must be/],
  [{ position: [1, Number.NaN] }, /a position to wait for must be/],
])("a wait for %j is refused", (until, message) => expect(endOf(until)).rejects.toThrow(message));
