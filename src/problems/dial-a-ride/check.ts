import { isIndex } from "../../modelling/fields.js";
import { Infeasible, show } from "../../simulator/errors.js";
import type { Instance } from "../../simulator/problem.js";
import { checkPath, leeway } from "../shared/moving-server/line-path.js";
import type { DialARide, Stop } from "./model.js";

/** The time that a schedule takes. */
export function checkRides({ setup, requests }: Instance<DialARide>, stops: DialARide["solution"]): number {
  const path: Stop[] = checkPath(stops, setup.closed);
  const places = requests.map(({ from }) => from);
  const [aboard, delivered] = [new Set<number>(), new Set<number>()];
  for (const { time, position, pickUp, dropOff } of path) {
    const isAt = (place: number): boolean => Math.abs(place - position) <= leeway(time);
    if (dropOff !== undefined) {
      if (!aboard.delete(dropOff))
        throw new Infeasible(`load ${show(dropOff)} is not aboard at time ${time}`);
      places[dropOff] = position;
      if (isAt(requests[dropOff].to)) delivered.add(dropOff);
      else if (!setup.preemptive) throw new Infeasible(`load ${dropOff} is put down short of its target`);
    }
    if (pickUp !== undefined) {
      const lies = isIndex(pickUp, requests.length) && !aboard.has(pickUp) && isAt(places[pickUp]);
      if (!lies || requests[pickUp].release > time + leeway(time)) {
        throw new Infeasible(`load ${show(pickUp)} is not waiting at ${position} at time ${time}`);
      }
      delivered.delete(pickUp);
      if (aboard.add(pickUp).size > setup.capacity)
        throw new Infeasible(`the capacity is exceeded at time ${time}`);
    }
  }
  const missing = requests.findIndex((_, ride) => !delivered.has(ride));
  if (missing >= 0) throw new Infeasible(`load ${missing} is not delivered`);
  return path[path.length - 1].time;
}
