import * as z from "zod";
import { atMost, below, sumOf } from "../../base/numbers/rounding.js";
import { stepsWithin } from "../../modelling/steps.js";
import { packingOf, pour } from "../../problems/unknown-machines/fill.js";
import {
  boundMakespan,
  MAX_BRANCHED_ITEMS,
  type Makespan,
  narrowMakespan,
} from "../../problems/unknown-machines/makespan.js";
import { type Job, sandIn, solidSizesIn } from "../../problems/unknown-machines/model.js";
import { unknownMachines } from "../../problems/unknown-machines/problem.js";
import { definePolicy } from "../../simulator/policy.js";

export const STEIN_ZHONG = "Stein and Zhong 2017";

/** Steps of a search, times the packs. That settles about twenty jobs; beyond, the best schedule found stands in. */
const WORK = 1e6;

function shortestSchedule(jobs: readonly Job[], packs: number): { sizes: number[]; schedule: Makespan } {
  const sizes = solidSizesIn(jobs);
  return {
    sizes,
    schedule: narrowMakespan(
      sizes,
      packs,
      boundMakespan(sizes, sandIn(jobs), packs),
      stepsWithin(Math.ceil(WORK / packs)),
    ),
  };
}

function loadsOf(sizes: readonly number[], packOf: readonly number[], packs: number): number[] {
  const loads = new Array<number>(packs).fill(0);
  for (const [item, size] of sizes.entries()) loads[packOf[item]] += size;
  return loads;
}

// Of the optimal schedules it prefers one that fills few machines, which is the kind that the lower bound of 2 is about.
export const optimalPacks = definePolicy(unknownMachines, {
  name: "optimal-packs",
  summary:
    "The machines of a shortest schedule for as many machines as packs, filled one after the other where that is possible",
  citation: STEIN_ZHONG,
  basis: "published",
  create:
    ({ setup: { packs } }) =>
    ({ jobs }) => {
      const { sizes, schedule } = shortestSchedule(jobs, packs);
      const filled = new Array<number>(packs).fill(0);
      const firstFit = sizes.map((size) => {
        const pack = filled.findIndex((load) => atMost(load + size, schedule.upper));
        if (pack >= 0) filled[pack] += size;
        return pack;
      });
      const packOf = firstFit.includes(-1) ? schedule.machines : firstFit;
      let left = sandIn(jobs);
      const sand = loadsOf(sizes, packOf, packs).map((load) => {
        const amount = Math.min(left, Math.max(0, schedule.upper - load));
        left -= amount;
        return amount;
      });
      return packingOf(jobs, packOf, sand);
    },
});

export const leastNormPacks = definePolicy(unknownMachines, {
  name: "least-norm-packs",
  summary:
    "Of the shortest schedules for as many machines as packs, the one whose loads have the least q-norm",
  citation: STEIN_ZHONG,
  basis: "published",
  params: { q: z.number().gt(1).max(50).default(2) },
  create:
    ({ setup: { packs }, params: { q } }) =>
    ({ jobs }) => {
      const { sizes, schedule } = shortestSchedule(jobs, packs);
      const [sand, mayContinue] = [sandIn(jobs), stepsWithin(Math.ceil(WORK / packs / 10))];
      const normOf = (loads: readonly number[], loose: number): number => {
        const poured = pour(loads, loose);
        return sumOf(loads.keys(), (pack) => ((loads[pack] + poured[pack]) / schedule.upper) ** q);
      };
      let best = schedule.machines;
      let least = normOf(loadsOf(sizes, best, packs), sand);
      const [loads, packOf] = [new Array<number>(packs).fill(0), [] as number[]];
      // The jobs still to be placed do no better than as much sand would.
      function visit(item: number, loose: number): void {
        const norm = normOf(loads, item === sizes.length ? sand : loose);
        if (!below(norm, least)) return;
        if (item === sizes.length) [best, least] = [[...packOf], norm];
        for (let pack = 0; item < sizes.length && pack < packs; pack++) {
          const load = loads[pack];
          if (loads.indexOf(load) < pack || !atMost(load + sizes[item], schedule.upper) || !mayContinue())
            continue;
          [loads[pack], packOf[item]] = [load + sizes[item], pack];
          visit(item + 1, loose - sizes[item]);
          loads[pack] = load;
        }
      }
      if (sizes.length > 0 && sizes.length <= MAX_BRANCHED_ITEMS)
        visit(
          0,
          sumOf(jobs, ({ size }) => size),
        );
      return packingOf(jobs, best, pour(loadsOf(sizes, best, packs), sand));
    },
});
