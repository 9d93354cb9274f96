import { earlier } from "../../../base/numbers/rounding.js";
import { nulls } from "../../../base/structures/lists.js";
import type { Budget, Instance, Solved } from "../../../simulator/problem.js";
import { inRounds, sliceOf } from "../../shared/optimizing/rounds.js";
import type { Jamming } from "../model.js";
import { Narrowing } from "./narrowing.js";
import { trafficOf } from "./phases.js";
import { SEARCH_STEP } from "./search.js";

/** So many steps take a few milliseconds, and are taken whatever the time limit. */
const CHEAP_STEPS = 20_000;

export function mostSent(instance: Instance<Jamming>, budget: Budget): Solved<Jamming> {
  const traffic = trafficOf(instance);
  const narrowing = new Narrowing(traffic, budget.incumbent);
  if (narrowing.isOpen) narrowing.branch(sliceOf(CHEAP_STEPS * SEARCH_STEP));
  inRounds(budget, () => narrowing.efforts());
  const { best, bound, method } = narrowing;
  const solution = nulls<number>(instance.requests.length);
  for (let packet = 0; packet < best.starts.length; packet++)
    if (best.starts[packet] < Infinity) solution[traffic.indexes[packet]] = best.starts[packet];
  return { solution, bound, method, unfinished: earlier(best.sent, bound) };
}
