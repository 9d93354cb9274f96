// This replaces the clock, so it cannot run among the unit tests, whose files share a process.
import { join } from "node:path";
import { expect, test, vi } from "vitest";
import { readInstances } from "../src/index.js";
import { binPacking } from "../src/models/bin-packing/index.js";
import { createRandom } from "../src/simulator/random.js";
import { DATA, hasData } from "../test/helpers.js";

test.skipIf(!hasData)("dives and branching take the same turns on a machine of uneven speed", async () => {
  const [instance] = await readInstances(binPacking, join(DATA, "bpplib/hard28/Hard28_BPP60.txt"));
  const solve = async () => {
    let readings = 0;
    const solved = await binPacking.optimum(instance, {
      expired: () => ++readings < 0,
      secondsLeft: () => 1e6,
    });
    return { ...solved, readings };
  };
  const even = await solve();
  const [random, now] = [createRandom(1, "clock"), performance.now.bind(performance)];
  let lag = 0;
  const clock = vi.spyOn(performance, "now").mockImplementation(() => {
    lag += 5 * random();
    return now() + lag;
  });
  expect(await solve().finally(() => clock.mockRestore())).toEqual(even);
  expect(even).toMatchObject({ bound: 63 });
});
