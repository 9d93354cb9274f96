import { noLater } from "../../../numbers/instant.js";
import type { Budget, Instance, Solved } from "../../../simulator/problem.js";
import type { DialARide } from "../model.js";
import { byLateLoads, earliestEnd } from "./bounds.js";
import { type Call, type Errand, makespanOf, type Rules, timetable } from "./errand.js";
import { nearestFirst } from "./nearest.js";
import { searchCalls } from "./search.js";

/** More loads than this are beyond the search. */
const MAX_SEARCHED_LOADS = 16;

/** Of a larger input, this many last loads are searched: under a light load, they decide the makespan. */
const TAIL = 6;

/** So many steps are taken whatever the time limit. They settle nearly every errand of up to six loads. */
const CHEAP_STEPS = 3000;

type MayContinue = (steps: number) => boolean;

const cheaply: MayContinue = (steps) => steps < CHEAP_STEPS;

/** A schedule for an errand of any size: a shortest one if the search gets through, and otherwise a good one. */
export function planCalls(errand: Errand, rules: Rules): readonly Call[] {
  const { calls, rest } = nearestFirst(errand, rules, errand.loads.length <= TAIL + 2 ? Infinity : TAIL);
  return [...calls, ...searchCalls(calls.length > 0 ? rest : errand, rules, cheaply).calls];
}

/**
 * Whether the search's bound holds for all schedules. With preemption and releases it may pay to carry a load
 * just so far as a wait allows, which is to no place that the search knows.
 */
function searchIsComplete({ position, loads }: Errand, { preemptive, capacity }: Rules): boolean {
  return (
    !preemptive ||
    capacity >= loads.length ||
    loads.every(({ release, at }) => release <= Math.abs(at - position))
  );
}

/** The best bound that searching the errand, or relaxations of it, gives; and a schedule if it was searched itself. */
function searched(
  errand: Errand,
  rules: Rules,
  mayContinue: MayContinue,
): { calls: readonly Call[]; bound: number } {
  const found = searchCalls(errand, rules, mayContinue);
  if (searchIsComplete(errand, rules)) return found;
  const released = { ...errand, loads: errand.loads.map((load) => ({ ...load, release: 0 })) };
  const relaxations = [
    searchCalls(errand, { ...rules, capacity: Infinity }, mayContinue),
    searchCalls(released, rules, mayContinue),
  ];
  return { calls: found.calls, bound: Math.max(...relaxations.map(({ bound }) => bound)) };
}

export function quickestRides({ setup, requests }: Instance<DialARide>, budget: Budget): Solved<DialARide> {
  const loads = requests.map(({ release, from, to }, id) => ({ id, release, at: from, to, aboard: false }));
  const errand = { time: 0, position: 0, loads };
  const makespan = (calls: readonly Call[]): number => makespanOf(errand, calls, setup.closed);
  let calls = planCalls(errand, setup);
  let bound = Math.max(earliestEnd(errand, setup), byLateLoads(loads, setup));
  let method = "crossing and release bounds";
  if (!noLater(makespan(calls), bound)) {
    const whole = loads.length <= MAX_SEARCHED_LOADS;
    const part = whole ? errand : { ...errand, loads: loads.slice(-TAIL) };
    const found = searched(part, setup, (steps) => cheaply(steps) || !budget.expired());
    if (whole && makespan(found.calls) < makespan(calls)) calls = found.calls;
    if (found.bound > bound)
      [bound, method] = [
        found.bound,
        whole && searchIsComplete(part, setup) ? "A* search" : "A* search of a relaxation",
      ];
  }
  return {
    solution: timetable(errand, calls, setup.closed),
    bound,
    method,
    unfinished: !noLater(makespan(calls), bound),
  };
}
