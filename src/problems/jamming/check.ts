import { slack, Total } from "../../base/numbers/rounding.js";
import { sortBy } from "../../base/structures/lists.js";
import { Infeasible, show } from "../../simulator/errors.js";
import type { Instance } from "../../simulator/problem.js";
import { horizonOf, type Jamming } from "./model.js";

const unsendable = (index: number, start: unknown): Infeasible =>
  new Infeasible(`request ${index} cannot be sent at ${show(start)}`);

/** The size that a schedule completes, at the speed of its side. */
export function checkTransmissions(
  { setup, requests }: Instance<Jamming>,
  starts: Jamming["solution"],
  side: "online" | "offline",
): number {
  if (!Array.isArray(starts) || starts.length !== requests.length) {
    throw new Infeasible(
      `a schedule lists a start or null for each of the ${requests.length} requests, got ${show(starts)}`,
    );
  }
  const speed = side === "online" ? setup.speed : 1;
  const horizon = horizonOf(setup, requests);
  const packets = [...starts.keys()].filter((packet) => starts[packet] !== null);
  for (const packet of packets)
    if (!Number.isFinite(starts[packet])) throw unsendable(packet, starts[packet]);
  const sent = new Total();
  let [next, nextJam, busyUntil] = [0, -Infinity, 0];
  for (const packet of sortBy(packets, (each) => starts[each])) {
    const start: number = starts[packet];
    const { time, size } = requests[packet];
    if (size === undefined) throw unsendable(packet, start);
    const end = start + size / speed;
    const margin = slack(end);
    for (const passed = start + slack(start); nextJam <= passed; next++) {
      if (next === requests.length) nextJam = Infinity;
      else if (requests[next].jam) nextJam = requests[next].time;
    }
    if (start + margin < time)
      throw new Infeasible(`packet ${packet} starts at ${start}, before its release`);
    if (nextJam + margin < end) throw new Infeasible(`packet ${packet} is hit by the jam at ${nextJam}`);
    if (horizon + margin < end) throw new Infeasible(`packet ${packet} ends after the horizon ${horizon}`);
    if (start + margin < Math.min(busyUntil, end))
      throw new Infeasible(`two packets are under way at time ${start}`);
    busyUntil = Math.max(busyUntil, end);
    sent.add(size);
  }
  return sent.value;
}
