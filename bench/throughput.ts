import binPacker from "bin-packer";
import { parseInstance, run, simulate } from "hindsight-sim";
import { firstFit as policy, binPacking as problem } from "hindsight-sim/bin-packing";
import { createRandom } from "../src/simulator/random.js";
import { ratioFigure, round, type Section, sideBySide } from "./measure.js";

const setup = { capacity: 150 };
const random = createRandom(1, "bench");

/** As in Falkenauer's uniform instances. */
const itemsOf = (count: number): { size: number }[] =>
  Array.from({ length: count }, () => ({ size: random.int(20, 100) }));

export const throughput: Section = async function* () {
  const requests = itemsOf(100_000);
  const bins = new Set<number>();
  const rivals = await sideBySide(
    5,
    () => bins.add(binPacker.firstFit([...requests], ({ size }) => size, setup.capacity).bins.length),
    async () =>
      bins.add((await run({ problem, policy, adversary: { setup, requests }, timeLimit: 0 })).value),
  );
  if (bins.size > 1) throw new Error(`the two First Fits disagree: ${[...bins]}`);
  yield ratioFigure(
    "bin-packer's `firstFit` on 100,000 items, against a whole run of `first-fit` with validation, check and bounds",
    rivals,
    { atLeast: 50 },
  );

  const instance = parseInstance(problem, { setup, requests: itemsOf(1_000_000) });
  let events = 0;
  const [seconds] = await sideBySide(15, () =>
    simulate({ problem, policy, adversary: instance }).subscribe(() => events++),
  );
  yield {
    figure: "A million items through referee, event stream and checker",
    measured: `${round(seconds)} s`,
  };
};
