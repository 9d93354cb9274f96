// A lower bound holds for every algorithm, so the constructions also face policies that they were not made for.
import fc from "fast-check";
import { expect, test } from "vitest";
import { forcedRatio } from "../../src/adversaries/bin-packing/batches.js";
import { definePolicy, run } from "../../src/index.js";
import { baloghBekesiGalambos, binPacking, vanVliet, yao } from "../../src/models/bin-packing/index.js";
import { closedBound, halfLineBound, lineTsp, openBound } from "../../src/models/line-tsp/index.js";
import { hajek, packets } from "../../src/models/packets/index.js";
import { forAll } from "../helpers.js";

test("the weighting argument gives the values of the pattern LP", () => {
  const over = (parts, weight) => ({ size: Math.floor(1e12 / parts) + 1, weight });
  const large = [over(7, 1), over(3, 2), over(2, 2)];
  expect(forcedRatio(large, 1e12)).toBeCloseTo(3 / 2, 12);
  expect(forcedRatio([over(43, 1 / 6), ...large], 1e12)).toBeCloseTo(217 / 141, 12);
});

/** First Fit, but each size leaves a share of its bins with room for larger items. */
const hedger = (shares) =>
  definePolicy(binPacking, {
    name: "hedger",
    create({ setup: { capacity } }) {
      const loads = [];
      let [last, batch, from] = [0, -1, 0];
      return ({ size }) => {
        if (size !== last) [last, batch, from] = [size, batch + 1, 0];
        const limit = (bin) =>
          (bin * 0.618) % 1 < shares[batch] && size < capacity / 2 ? capacity / 2 - 1 : capacity;
        while (from < loads.length && loads[from] + size > limit(from)) from++;
        loads[from] = (loads[from] ?? 0) + size;
        return from;
      };
    },
  });

test.each([
  [yao, 3 / 2],
  [vanVliet.with({ n: 1 }), 1.5401467],
  [baloghBekesiGalambos.with({ n: 1, t: 3 }), 10633 / 6903],
  [baloghBekesiGalambos.with({ n: 1 }), 16807 / 10911],
])("$label holds against policies that hedge, and its witness is optimal", (adversary, bound) =>
  forAll(
    20,
    fc.array(
      fc.nat(10).map((tenths) => tenths / 10),
      { minLength: 6, maxLength: 6 },
    ),
    async (shares) => {
      const { ratio } = await run({ problem: binPacking, policy: hedger(shares), adversary, timeLimit: 0 });
      expect(ratio.lower).toBeGreaterThanOrEqual(bound - 1e-12);
      expect(ratio.upper).toBe(ratio.lower);
    },
  ),
);

test.each([
  [0, 1.61803],
  [1, 1.28077],
  [2, 1.18046],
  [3, 1.13278],
  [30, 1.01625],
])(
  "with lookahead %d, Hajek's construction forces %d wherever the policy gives in",
  async (lookahead, bound) => {
    for (let phase = 0; phase < 60; phase++) {
      const create =
        () =>
        ({ slot, earliest, heaviest }) =>
          slot < phase * (lookahead + 1) ? earliest() : heaviest;
      const policy = definePolicy(packets, { name: "patient", create });
      const { ratio } = await run({ problem: packets, policy, adversary: hajek, setup: { lookahead } });
      expect(ratio.lower).toBeGreaterThanOrEqual(bound - 1e-6);
    }
  },
);

/** Wanders before any request, dawdles at random speeds, and picks its order by a coin. */
const wanderer = definePolicy(lineTsp, {
  name: "wanderer",
  create({ random, setup }) {
    return ({ time, unserved }) => {
      if (time === 0 && unserved.length === 0) return { route: [random.between(-0.4, 0.4)] };
      const stops = [
        ...random.shuffle(unserved).map(({ position }) => position),
        ...(setup.closed ? [0] : []),
      ];
      return {
        route: [
          { until: time + random() * random.int(0, 1) },
          ...stops.map((to) => ({ to, speed: random.pick([1, 1, 0.8]) })),
        ],
      };
    };
  },
});

test.each([
  [closedBound, (9 + Math.sqrt(17)) / 8],
  [openBound, 2],
  [halfLineBound, 3 / 2],
])("$label holds against a wandering server", async (adversary, bound) => {
  for (let seed = 0; seed < 1000; seed++) {
    const { ratio } = await run({ problem: lineTsp, policy: wanderer, adversary, seed });
    expect(ratio.lower, `seed ${seed}`).toBeGreaterThanOrEqual(bound - 1e-9);
  }
});
