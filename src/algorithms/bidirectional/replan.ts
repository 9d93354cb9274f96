import { noLater } from "../../base/numbers/rounding.js";
import { stepsWithin } from "../../modelling/steps.js";
import {
  type Bidirectional,
  type Canal,
  segmentOf,
  type Vessel,
} from "../../problems/bidirectional/model.js";
import { bidirectional } from "../../problems/bidirectional/problem.js";
import { branchOnConflicts, Timetable } from "../../problems/bidirectional/timetable.js";
import { definePolicy } from "../../simulator/policy.js";
import { KIEL } from "./local-rules.js";
import { Sidings } from "./sidings.js";

/** Plans are made for at most so many vessels, in so many steps. That nearly always settles eight. */
const [MAX_PLANNED, STEPS] = [14, 1500];

/** The entries of a timetable with the least waiting found, latest first; undefined if the search finds none. */
function planFor(
  vessels: readonly Vessel[],
  setup: Readonly<Bidirectional["setup"]>,
  { time, next, opensAt }: Canal,
): { id: number; time: number }[] | undefined {
  const count = setup.segments.length;
  const trips = vessels.map(({ id, direction }) => {
    const { segment, readyAt } = next(id) as { segment: number; readyAt: number };
    return { direction, from: segmentOf(direction, segment, count), readyAt: Math.max(time, readyAt) };
  });
  const { times } = branchOnConflicts(
    new Timetable(setup, trips, opensAt),
    Number.MAX_VALUE,
    stepsWithin(STEPS),
  );
  return times
    ?.flatMap((at, entry) => {
      const trip = Math.floor(entry / count);
      return entry % count < trips[trip].from ? [] : [{ id: vessels[trip].id, time: at }];
    })
    .sort((a, b) => a.time - b.time)
    .reverse();
}

export const replan = definePolicy(bidirectional, {
  name: "replan",
  summary:
    "At each release, a timetable with the least waiting for the vessels present; convoys while they are too many",
  citation: KIEL,
  basis: "reconstructed",
  shiftInvariant: true,
  create({ setup }) {
    /** The vessels that have a segment left to enter. */
    const byId = new Map<number, Vessel>();
    let plan: { id: number; time: number }[] | undefined;
    let sidings: Sidings | undefined;
    return (view) => {
      const { time, arrivals, next } = view;
      for (const vessel of arrivals) byId.set(vessel.id, vessel);
      if (arrivals.length > 0)
        plan = byId.size <= MAX_PLANNED ? planFor([...byId.values()], setup, view) : undefined;
      let decision: { enter: number[]; wakeAt?: number };
      if (plan) {
        sidings = undefined;
        decision = { enter: [] };
        while (noLater(plan.at(-1)?.time ?? Infinity, time)) decision.enter.push(plan.pop()?.id as number);
        decision.wakeAt = plan.at(-1)?.time;
      } else {
        const waiting = sidings
          ? view.reached
          : [...byId.values()].filter(({ id }) => noLater(next(id)?.readyAt ?? Infinity, time));
        sidings ??= new Sidings(setup);
        for (const vessel of waiting.toSorted((a, b) => a.id - b.id)) sidings.add(vessel, view);
        decision = sidings.serve(view, true);
      }
      const { length } = setup.segments;
      for (const id of decision.enter)
        if (next(id)?.segment === segmentOf((byId.get(id) as Vessel).direction, length - 1, length))
          byId.delete(id);
      return decision;
    };
  },
});
