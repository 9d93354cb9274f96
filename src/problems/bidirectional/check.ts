import { earlier, slack, Total } from "../../base/numbers/rounding.js";
import { Infeasible, show } from "../../simulator/errors.js";
import type { Instance } from "../../simulator/problem.js";
import { type Bidirectional, opposite, segmentOf } from "./model.js";

export function checkPassages(
  { setup: { segments, headway }, requests }: Instance<Bidirectional>,
  entries: Bidirectional["solution"],
): number {
  const isRow = (row: unknown): boolean =>
    Array.isArray(row) && row.length === segments.length && row.every(Number.isFinite);
  if (!Array.isArray(entries) || entries.length !== requests.length || !entries.every(isRow)) {
    throw new Infeasible(
      `a schedule lists ${segments.length} entry times for each of the ${requests.length} vessels, got ${show(entries)}`,
    );
  }
  const isEarly = (time: number, allowed: number): boolean => time + slack(time) < allowed;
  const timeAt = (vessel: number, segment: number): number =>
    entries[vessel][segmentOf(requests[vessel].direction, segment, segments.length)];
  for (const [segment, transit] of segments.entries()) {
    const last = { up: -Infinity, down: -Infinity };
    for (const vessel of [...requests.keys()].sort((a, b) => timeAt(a, segment) - timeAt(b, segment))) {
      const [{ direction }, time] = [requests[vessel], timeAt(vessel, segment)];
      if (isEarly(time, last[opposite(direction)] + transit))
        throw new Infeasible(`vessel ${vessel} meets an oncoming one in segment ${segment}`);
      if (isEarly(time, last[direction] + headway))
        throw new Infeasible(`vessel ${vessel} does not keep the headway in segment ${segment}`);
      last[direction] = time;
    }
  }
  const waiting = new Total();
  for (const [vessel, { release, direction }] of requests.entries()) {
    let ready = release;
    for (const [leg, time] of (entries[vessel] as number[]).entries()) {
      if (isEarly(time, ready))
        throw new Infeasible(`vessel ${vessel} enters a segment at ${time}, before it is there`);
      if (earlier(ready, time)) waiting.add(time - ready);
      ready = time + segments[segmentOf(direction, leg, segments.length)];
    }
  }
  return waiting.value;
}
