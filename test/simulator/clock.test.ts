// The clock is tested through line-tsp, its simplest user.
import fc from "fast-check";
import { expect, test } from "vitest";
import { defineAdversary, definePolicy, run } from "../../src/index.js";
import tsp, { lineTsp, replan } from "../../src/models/line-tsp/index.js";
import { eventsOf, forAll } from "../helpers.js";

const adaptive = (play) => defineAdversary(lineTsp, { name: "watcher", adaptive: true, play });

test("at one instant a completion comes first, then all arrivals, then one decision", async () => {
  const seen = [];
  const create =
    () =>
    ({ time, arrivals, route }) => {
      seen.push([Number(time.toFixed(6)), arrivals.length, route.length]);
      // In binary, these legs end a hair after 0.3.
      return { route: time === 0 ? [0.1, 0.1 + 0.2] : [2, 0] };
    };
  const adversary = [1, 2].map((position) => ({ release: 0.3, position }));
  await run({ problem: lineTsp, policy: definePolicy(lineTsp, { name: "log", create }), adversary });
  expect(seen).toEqual([
    [0, 0, 0],
    [0.3, 2, 0],
  ]);
});

test("an adversary waits for a time, for a position, and for the end of the work", async () => {
  const seen = [];
  const adversary = adaptive(function* () {
    yield { release: 1, position: 4 };
    for (const until of [2.5, { position: 3 }, { position: -1, by: 6 }, { position: 2 }, "done"]) {
      const { time, position, unserved } = yield { until };
      seen.push([time, position, unserved.length]);
    }
  });
  await run({ problem: lineTsp, policy: replan, adversary });
  expect(seen).toEqual([
    [2.5, 1.5, 1],
    [4, 3, 1],
    [6, 3, 0],
    [7, 2, 0],
    [9, 0, 0],
  ]);
});

test("waiting past the end adds nothing to the cost", async () => {
  const adversary = adaptive(function* () {
    yield { release: 0, position: 1 };
    yield { until: 100 };
  });
  expect((await run({ problem: lineTsp, policy: replan, adversary })).value).toBe(2);
});

test("a release at the time and place that a wait reported replays to the same decisions", () => {
  const steps = fc.array(fc.tuple(fc.nat(30), fc.nat(2), fc.integer({ min: -30, max: 30 })), {
    maxLength: 6,
  });
  return forAll(150, steps, async (script) => {
    const adversary = adaptive(function* () {
      let now = 0;
      for (const [delay, kind, place] of script) {
        const { time, position } = yield {
          until: [now + delay / 7, "done", { position: 0, by: now + 9 }][kind],
        };
        now = time;
        yield { release: time, position: place % 5 === 0 ? position : place / 7 };
      }
    });
    for (const policy of tsp.policies.filter((each) => !each.requires({ closed: true }))) {
      const played = await eventsOf({ problem: lineTsp, policy, adversary });
      const replayed = await eventsOf({ problem: lineTsp, policy, adversary: played.at(-1).instance });
      expect(replayed.slice(1, -1)).toEqual(played.slice(1, -1));
      expect(replayed.at(-1).value).toBe(played.at(-1).value);
    }
  });
});
