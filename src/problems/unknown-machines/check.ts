import { atMost, below, nearlyEqual, sumOf } from "../../base/numbers/rounding.js";
import { lastResultOf } from "../../base/structures/remember.js";
import { isIndex } from "../../modelling/fields.js";
import { Infeasible, show } from "../../simulator/errors.js";
import type { Instance, Interval } from "../../simulator/problem.js";
import { boundMakespan, type Makespan, narrowMakespan } from "./makespan.js";
import { type Packing, sandIn, solidSizesIn, type UnknownMachines } from "./model.js";

/** The search steps for one makespan and for all, times the machines. A score must not depend on the time at hand. */
const [WORK_FOR_ONE, WORK_FOR_ALL] = [1e6, 1e7];

/** The packs' sizes. `refuse` gets the rule that a packing breaks. */
export function packSizes(
  { setup: { packs }, requests }: Pick<Instance<UnknownMachines>, "setup" | "requests">,
  packing: Packing,
  refuse: (rule: string) => never,
): number[] {
  const { packOf, sand = new Array<number>(packs).fill(0) } = packing ?? {};
  if (
    !Array.isArray(packOf) ||
    packOf.length !== requests.length ||
    !requests.every((job, at) => job.sand || isIndex(packOf[at], packs))
  ) {
    refuse(
      `packOf must list a pack from 0 to ${packs - 1} for each of the ${requests.length} jobs, got ${show(packing)}`,
    );
  }
  const total = sandIn(requests);
  const all = sumOf(requests, ({ size }) => size);
  if (
    !Array.isArray(sand) ||
    sand.length !== packs ||
    !sand.every((amount) => typeof amount === "number" && amount >= 0) ||
    !nearlyEqual(
      sumOf<number>(sand, (amount) => amount),
      total,
      1e3 * all,
    )
  ) {
    refuse(`sand must list an amount for each of the ${packs} packs, ${total} in all, got ${show(sand)}`);
  }
  const sizes = [...sand];
  for (const [job, { size, sand: isSand }] of requests.entries())
    if (!isSand) sizes[packOf[job] as number] += size;
  return sizes;
}

export interface Robustness extends Interval {
  /** The m that forces `lower`. */
  readonly machines: number;
}

function robustnessOf(instance: Instance<UnknownMachines>, packing: Packing): Robustness {
  const {
    setup: { packs, fewest, most = packs },
    requests,
  } = instance;
  const packed = packSizes(instance, packing, (rule) => {
    throw new Infeasible(rule);
  })
    .filter((size) => size > 0)
    .sort((a, b) => b - a);
  if (packed.length === 0) return { lower: 1, upper: 1, machines: fewest };
  const [sizes, sand] = [solidSizesIn(requests), sandIn(requests)];
  const ratioOn = (machines: number, ofPacks: Interval, ofJobs: Interval): Robustness => ({
    machines,
    lower: Math.max(1, ofPacks.lower / ofJobs.upper),
    upper: Math.max(1, ofPacks.upper / ofJobs.lower),
  });
  const bounds = (machines: number): [Makespan, Makespan] => [
    boundMakespan(packed, 0, machines),
    boundMakespan(sizes, sand, machines),
  ];
  const rough = Array.from({ length: most - fewest + 1 }, (_, at) =>
    ratioOn(fewest + at, ...bounds(fewest + at)),
  ).sort((a, b) => b.upper - a.upper);
  let worst = rough.reduce((a, b) => (b.lower > a.lower ? b : a));
  let [upper, work] = [1, WORK_FOR_ALL];
  for (let ratio of rough) {
    const { machines } = ratio;
    // Only an m that could be the worst is worth solving.
    if (below(worst.lower, ratio.upper) && work > 0) {
      const [ofPacks, ofJobs] = bounds(machines).map((start, side) => {
        const until = work - WORK_FOR_ONE;
        return narrowMakespan([packed, sizes][side], machines, start, () => {
          work -= machines;
          return work > until;
        });
      });
      ratio = ratioOn(machines, ofPacks, ofJobs);
    }
    if (ratio.lower > worst.lower) worst = ratio;
    upper = Math.max(upper, ratio.upper);
  }
  return { ...worst, upper: atMost(upper, worst.lower) ? worst.lower : upper };
}

export const robustness = lastResultOf(robustnessOf);

export function checkPacking(
  instance: Instance<UnknownMachines>,
  solution: UnknownMachines["solution"],
  side: "online" | "offline",
): number {
  return side === "offline" && solution === "informed" ? 1 : robustness(instance, solution as Packing).upper;
}
