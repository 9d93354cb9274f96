import type { Budget, Instance, Solved } from "../../../simulator/problem.js";
import { inRounds } from "../../shared/optimizing/rounds.js";
import type { DialARide } from "../model.js";
import { Narrowing, TAIL } from "./narrowing.js";
import { nearestFirst } from "./nearest.js";
import { type MayContinue, searchCalls } from "./search.js";
import { type Call, type Rules, type Situation, timetable } from "./situation.js";

/** So many steps are taken whatever the time limit. They settle nearly every situation of up to six loads. */
const CHEAP_STEPS = 3000;

const cheaply: MayContinue = (steps) => steps < CHEAP_STEPS;

/** A schedule for a situation of any size: a shortest one if the search gets through, and otherwise a good one. */
export function planCalls(situation: Situation, rules: Rules): readonly Call[] {
  const { calls, rest } = nearestFirst(
    situation,
    rules,
    situation.loads.length <= TAIL + 2 ? Infinity : TAIL,
  );
  return [...calls, ...searchCalls(calls.length > 0 ? rest : situation, rules, cheaply).calls];
}

export function quickestRides({ setup, requests }: Instance<DialARide>, budget: Budget): Solved<DialARide> {
  const loads = requests.map(({ release, from, to }, id) => ({ id, release, at: from, to, aboard: false }));
  const situation = { time: 0, position: 0, loads };
  const narrowing = new Narrowing(situation, setup, planCalls(situation, setup));
  if (narrowing.isOpen) narrowing.search(cheaply);
  inRounds(budget, () => narrowing.efforts());
  const { calls, bound, method, isOpen } = narrowing;
  return { solution: timetable(situation, calls, setup.closed), bound, method, unfinished: isOpen };
}
