import { below } from "../../base/numbers/rounding.js";
import { zeros } from "../../base/structures/lists.js";
import { evenPacks, packingOf, pour } from "../../problems/unknown-machines/fill.js";
import { boundMakespan, narrowMakespan } from "../../problems/unknown-machines/makespan.js";
import {
  type Job,
  type Packing,
  sandIn,
  solidsIn,
  type UnknownMachines,
} from "../../problems/unknown-machines/model.js";
import { unknownMachines } from "../../problems/unknown-machines/problem.js";
import { definePolicy } from "../../simulator/policy.js";

/** The search is not begun with more jobs or packs than this, and ends after so many steps. That settles about ten jobs. */
const [MOST_ITEMS, STEPS] = [24, 300_000];

function search(jobs: readonly Job[], { packs, fewest, most = packs }: UnknownMachines["setup"]): Packing {
  let best = evenPacks(jobs, packs);
  const solids = solidsIn(jobs);
  if (Math.max(solids.length, packs) > MOST_ITEMS) return best;
  const [sizes, sand] = [solids.map((job) => jobs[job].size), sandIn(jobs)];
  let steps = STEPS;
  const makespanOf = (items: number[], poured: number, machines: number): number =>
    narrowMakespan(items, machines, boundMakespan(items, poured, machines), () => --steps > 0).upper;
  const optima = Array.from({ length: most - fewest + 1 }, (_, more) =>
    makespanOf(sizes, sand, fewest + more),
  );

  /** The ratio of these packs on their worst number of machines, or any ratio from `enough` on. */
  function ratioOf(loads: readonly number[], enough: number): number {
    const poured = pour(loads, sand);
    const packed = loads.map((load, pack) => load + poured[pack]).sort((a, b) => b - a);
    let ratio = 1;
    for (let more = optima.length - 1; more >= 0 && ratio < enough; more--, steps--)
      ratio = Math.max(ratio, makespanOf(packed, 0, fewest + more) / optima[more]);
    return ratio;
  }

  const evenLoads = zeros(packs);
  for (const job of solids) evenLoads[best.packOf[job] as number] += jobs[job].size;
  let least = ratioOf(evenLoads, Infinity);
  const [loads, packOf] = [zeros(packs), zeros(sizes.length)];
  function visit(job: number): void {
    if (job === sizes.length) {
      const ratio = ratioOf(loads, least);
      if (below(ratio, least)) [least, best] = [ratio, packingOf(jobs, packOf, pour(loads, sand))];
      return;
    }
    for (const [pack, load] of loads.entries()) {
      // Packs of equal load are alike, and on the most machines no pack is shorter than it is.
      const isHopeless = !below(Math.max(1, (load + sizes[job]) / optima[optima.length - 1]), least);
      if (loads.indexOf(load) < pack || isHopeless || --steps < 0) continue;
      [loads[pack], packOf[job]] = [load + sizes[job], pack];
      visit(job + 1);
      loads[pack] = load;
    }
  }
  if (sizes.length > 0) visit(0);
  return best;
}

// The policy sees all jobs, so where the search ends, no algorithm's packing is better. It is none of the authors' algorithms.
export const searchedPacks = definePolicy(unknownMachines, {
  name: "searched-packs",
  summary:
    "The most robust packing that a search of all finds in a fixed number of steps; sand goes to the smallest packs",
  citation: "a baseline for Stein and Zhong 2017",
  basis: "reconstructed",
  create:
    ({ setup }) =>
    ({ jobs }) =>
      search(jobs, setup),
});
