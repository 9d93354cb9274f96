import { sumOf } from "../../../base/numbers/rounding.js";
import type { Budget, Instance, Solved } from "../../../simulator/problem.js";
import { inRounds, sliceOf } from "../../shared/optimizing/rounds.js";
import type { Skyline } from "../model.js";
import { Group } from "./group.js";
import { SUBSET_STEP } from "./subsets.js";
import { groupsOf } from "./units.js";

/** The steps that each group gets whatever the time limit; and all groups together, unless that leaves each too few to be of use. */
const CHEAP = { steps: 10_000, total: 1e6, least: 40 };

export function lowestSkyline(
  { setup: { permutation }, requests }: Instance<Skyline>,
  budget: Budget,
): Solved<Skyline> {
  const parts = groupsOf(requests, permutation);
  const steps = Math.min(CHEAP.steps, Math.max(CHEAP.least, CHEAP.total / parts.length));
  const groups = parts.map((units) => new Group(requests, units, permutation, sliceOf(steps * SUBSET_STEP)));
  let method: string | undefined;
  inRounds(budget, () => {
    const efforts = groups.filter(({ isOpen }) => isOpen).flatMap((group) => group.efforts());
    if (efforts.length > 0) method = "dynamic program, prices on colours, and local search";
    return efforts;
  });
  const solution = requests.map(() => 0);
  for (const { units, colours } of groups)
    units.forEach((unit, at) => {
      for (const index of unit) solution[index] = colours[at];
    });
  const unfinished = groups.some(({ isOpen }) => isOpen);
  method ??= unfinished ? "total length, and longest first" : "dynamic program over subsets";
  return { solution, bound: sumOf(groups, ({ bound }) => bound), method, unfinished };
}
