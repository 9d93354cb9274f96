import { noLater } from "../../../numbers/instant.js";
import type { Budget, Instance, Solved } from "../../../simulator/problem.js";
import type { Jamming } from "../model.js";
import { sendingBound } from "./bounds.js";
import { largestThatFits } from "./greedy.js";
import { phasesOf } from "./phases.js";
import { searchSchedules, sizeOf } from "./search.js";

/** More packets than this are beyond branch and bound. */
const MAX_SEARCHED_PACKETS = 80;

/** So many steps take a few milliseconds, and are taken whatever the time limit. */
const CHEAP_STEPS = 20_000;

export function mostSent(instance: Instance<Jamming>, budget: Budget): Solved<Jamming> {
  const { phases, packets } = phasesOf(instance);
  let starts = largestThatFits(phases, packets);
  let bound = sendingBound(phases, packets);
  let method = "fluid bound and a greedy schedule";
  if (
    packets.length <= MAX_SEARCHED_PACKETS &&
    !noLater(bound, Math.max(sizeOf(starts), budget.incumbent ?? 0))
  ) {
    let steps = 0;
    const { best, proved } = searchSchedules(
      phases,
      packets,
      starts,
      bound,
      () => ++steps <= CHEAP_STEPS || steps % 1024 > 0 || !budget.expired(),
    );
    starts = best;
    if (proved) [bound, method] = [sizeOf(best), "branch and bound"];
  }
  const solution: (number | null)[] = instance.requests.map(() => null);
  for (const [{ id }, start] of starts) solution[id] = start;
  return { solution, bound, method, unfinished: !noLater(bound, sizeOf(starts)) };
}
