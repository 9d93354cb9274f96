import { describe, expect, test } from "vitest";
import { loadModel, parseInstance } from "../../src/index.js";
import { largestThatFits } from "../../src/problems/jamming/optimum/greedy.js";
import { trafficOf } from "../../src/problems/jamming/optimum/phases.js";
import { PricedPackets } from "../../src/problems/jamming/optimum/priced-packets.js";
import { sliceOf } from "../../src/problems/shared/optimizing/rounds.js";
import { createRandom } from "../../src/simulator/random.js";
import { forAll } from "../helpers.js";
import { BOUNDS } from "./bounds.js";
import { kitOf } from "./kit.js";

const RUNS = Number(process.env.HINDSIGHT_RUNS ?? 60);

describe.each(Object.keys(BOUNDS))("%s", async (id) => {
  const { problem } = await loadModel(id);
  const kit = await kitOf(id);
  const instances = kit.instances
    .filter(({ requests }) => requests.length > 0)
    .map((data) => parseInstance(problem, data, { warn() {} }));

  test.each(BOUNDS[id])("brute force never beats %s, and sometimes meets it", async (_, boundOf, isExact) => {
    const random = createRandom(1, "prices");
    let met = 0;
    await forAll(RUNS, instances, async (instance) => {
      const truth = kit.bruteForce(instance);
      const room = (problem.objective === "min" ? 1 : -1) * (truth - (await boundOf(instance, random)));
      expect(room).toBeGreaterThanOrEqual(-1e-9 * truth - 1e-12);
      if (isExact) expect(room).toBeLessThanOrEqual(1e-9 * truth + 1e-12);
      if (truth > 0 && room <= 1e-3 * truth) met++;
    });
    expect(met).toBeGreaterThan(0);
  });
});

test("prices on packets hold even where an older packet is the cheaper", () => {
  const packets = [0, 0, 0].map((time) => ({ time, size: 1 }));
  const traffic = trafficOf({ setup: { horizon: 2 }, requests: [...packets, { time: 1, jam: true }] });
  const relaxation = new PricedPackets(traffic, largestThatFits(traffic));
  relaxation.prices.set([0, 0, 1]);
  expect(-relaxation.evaluate(new Float64Array(3), sliceOf(Infinity))).toBeGreaterThanOrEqual(2);
});

test("prices on packets hold where a phase has more fillings than are kept apart", () => {
  const random = createRandom(1, "fillings");
  for (let round = 0; round < 20; round++) {
    const sizes = Array.from({ length: 13 }, () => random.between(1, 3));
    const horizon = random.between(8, 16);
    const sums = sizes.reduce((all, size) => all.flatMap((sum) => [sum, sum + size]), [0]);
    const truth = Math.max(...sums.filter((sum) => sum <= horizon));
    const traffic = trafficOf({ setup: { horizon }, requests: sizes.map((size) => ({ time: 0, size })) });
    const relaxation = new PricedPackets(traffic, largestThatFits(traffic));
    relaxation.prices.fill(0);
    expect(-relaxation.evaluate(new Float64Array(13), sliceOf(Infinity))).toBeGreaterThanOrEqual(truth);
  }
});
