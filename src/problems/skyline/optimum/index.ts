import { sumOf } from "../../../base/numbers/rounding.js";
import type { Budget, Instance, Solved } from "../../../simulator/problem.js";
import { inRounds, sliceOf } from "../../shared/optimizing/rounds.js";
import type { Skyline } from "../model.js";
import { Group } from "./group.js";
import { SUBSET_STEP } from "./subsets.js";
import { groupsOf, unitsOf } from "./units.js";

/** The steps that each group gets whatever the time limit; and all groups together, unless that leaves each too few to be of use. */
const CHEAP = { steps: 10_000, total: 1e6, least: 40 };

export function lowestSkyline(
  { setup: { permutation }, requests }: Instance<Skyline>,
  budget: Budget,
): Solved<Skyline> {
  const parts = groupsOf(requests, permutation);
  const steps = Math.min(CHEAP.steps, Math.max(CHEAP.least, CHEAP.total / parts.length));
  const solution = requests.map(() => 0);
  const bounds = parts.map(() => 0);
  let unfinished = false;
  const close = ({ units, colours, bound, isOpen }: Group, part: number): void => {
    for (const [at, unit] of units.entries()) for (const index of unit) solution[index] = colours[at];
    bounds[part] = bound;
    unfinished ||= isOpen;
  };
  // Only the groups that will be worked on again are kept, which a long input needs.
  const open = new Map<number, Group>();
  for (const [at, part] of parts.entries()) {
    const group = new Group(
      requests,
      unitsOf(requests, part, permutation),
      permutation,
      sliceOf(steps * SUBSET_STEP),
    );
    if (group.isOpen && !budget.expired()) open.set(at, group);
    else close(group, at);
  }
  let method: string | undefined;
  inRounds(budget, () => {
    const efforts = [...open.values()].filter(({ isOpen }) => isOpen).flatMap((group) => group.efforts());
    if (efforts.length > 0) method = "dynamic program, prices on colours, and local search";
    return efforts;
  });
  open.forEach(close);
  method ??= unfinished ? "total length, and longest first" : "dynamic program over subsets";
  return { solution, bound: sumOf(bounds, (bound) => bound), method, unfinished };
}
