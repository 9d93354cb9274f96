import { expect, test } from "vitest";
import { definePolicy, run } from "../../src/index.js";
import model, {
  belowTwo,
  div,
  divisibleTight,
  fastTight,
  jamming,
  main,
  slowTight,
  twoSizesTight,
} from "../../src/models/jamming/index.js";
import { eventsOf } from "../helpers.js";

const play = (policy, adversary, setup) => run({ problem: jamming, policy, adversary, setup, timeLimit: 0 });
const packets = (...sizes) => sizes.map((size) => ({ time: 0, size }));

async function sends(policy, adversary) {
  const events = await eventsOf({ problem: jamming, policy, adversary, setup: { horizon: 100 } });
  return events.filter(({ type }) => type === "decision").map(({ decision }) => decision);
}

test.each([
  [main, slowTight, 1, 599, 200],
  [main, slowTight, 1.5, 465.67, 200],
  [main, fastTight.with({ big: 20 }), 3, 3900, 3118],
  [main, fastTight, 3, 39_900, 30_298],
  [main, divisibleTight.with({ middle: 10 }), 2.4, 3900, 2921],
  [main, divisibleTight.with({ middle: 10 }), 2.5, 3900, 4900],
  [div, twoSizesTight, 1, 2000, 1000],
  [div, twoSizesTight, 1.9, 2000, 1000],
  [div, twoSizesTight, 2, 2000, 2000],
])(
  "a tight family gives the figures worked out for it (%#)",
  async (policy, adversary, speed, witness, value) => {
    const end = (await eventsOf({ problem: jamming, policy, adversary, setup: { speed } })).at(-1);
    expect(end.witness.value).toBeCloseTo(witness, 2);
    expect(end.value).toBeCloseTo(value, 2);
  },
);

test("main skips small packets that total less than a larger one, and div waits for a multiple", async () => {
  expect(await sends(main, packets(1, 1, 4))).toEqual([4, 1, 1]);
  expect(await sends(main, packets(1, 1, 1, 1, 2, 2))).toEqual([1, 1, 2, 2, 1, 1]);
  const late = [...packets(1, 1, 1, 1, 1), { time: 3, size: 2 }];
  expect(await sends(main, late)).toEqual([1, 1, 1, 2, 1, 1]);
  expect(await sends(div, late)).toEqual([1, 1, 1, 1, 2, 1]);
});

test("a packet that ends exactly at a jam succeeds, and the jam still ends the phase", async () => {
  const input = [...packets(0.1, 0.1, 0.1, 0.1, 0.1, 0.1, 0.3), { time: 0.3, jam: true }];
  expect(await sends(main, input)).toEqual([0.1, 0.1, 0.1, 0.1, 0.1, 0.1, 0.3]);
  expect((await play(main, input)).value).toBeCloseTo(0.3, 12);
});

test.each([1, 1.5, 1.8])(
  "at speed %d, below-two ends more than its lead ahead of every policy",
  async (speed) => {
    const moody = definePolicy(jamming, {
      name: "moody",
      create:
        ({ random }) =>
        ({ smallest, largest }) =>
          random.chance(0.3) ? largest() : smallest(),
    });
    for (const policy of [...model.policies, moody]) {
      const { value, optimum } = await play(policy, belowTwo, { speed });
      expect(optimum.lower - value, policy.name).toBeGreaterThan(50);
    }
  },
);

test("a packet that overruns its phase by just more than an instant is in no schedule", async () => {
  const jams = [2.0239385699944474, 8.023938569985514, 14.03].map((time) => ({ time, jam: true }));
  expect((await play(main, [...packets(6, 6, 1), ...jams])).optimum).toMatchObject({ lower: 7, upper: 7 });
});
