import { sumOf } from "../../base/numbers/rounding.js";
import { groupBy } from "../../base/structures/lists.js";
import { counted, figure } from "../../base/text.js";
import type { Paths, Point } from "../../simulator/parts/picture.js";
import type { Instance } from "../../simulator/problem.js";
import { type Bidirectional, segmentOf } from "./model.js";

/** The sidings of a longer canal are not drawn. */
const MAX_SIDINGS = 30;

/** Each vessel's way in space and time. Vessels that travel together share a line, which says how many they are. */
export function drawTraffic(
  { setup: { segments }, requests }: Instance<Bidirectional>,
  entries: Bidirectional["solution"],
): Paths {
  const length = sumOf(segments, (transit) => transit);
  const [lines, dots]: [Paths["lines"][number][], Paths["dots"][number][]] = [[], []];
  let last = requests[0]?.release ?? 0;
  const waited = sumOf(requests.entries(), ([vessel, { release, direction }]) => {
    const leg = segments.length - 1;
    return entries[vessel][leg] + segments[segmentOf(direction, leg, segments.length)] - release - length;
  });
  // Lines that are less than a hundredth of the canal apart would look like one.
  const wayOf = (vessel: number): unknown[] => [
    requests[vessel].direction,
    ...[requests[vessel].release, ...entries[vessel]].map((time) => Math.round((100 * time) / length)),
  ];
  for (const convoy of groupBy([...requests.keys()], wayOf)) {
    const [request] = convoy;
    const { release, direction } = requests[request];
    const group = `going ${direction}`;
    let at: Point = [release, direction === "up" ? 0 : length];
    dots.push({
      request,
      at,
      group,
      label: convoy.length > 1 ? counted(convoy.length, "vessel") : `#${request}`,
    });
    for (const [leg, time] of entries[request].entries()) {
      const transit = segments[segmentOf(direction, leg, segments.length)];
      const entry: Point = [time, at[1]];
      if (time > at[0])
        lines.push({ request, from: at, to: entry, own: true, stroke: "thick", group: "waiting" });
      at = [time + transit, at[1] + (direction === "up" ? transit : -transit)];
      lines.push({ request, from: entry, to: at, own: true, group });
      if (convoy.length > 1)
        dots.push({
          request,
          at: [time + 0.3 * transit, entry[1] + 0.3 * (at[1] - entry[1])],
          group,
          label: `×${convoy.length}`,
        });
    }
    last = Math.max(last, at[0]);
  }
  let siding = 0;
  for (const transit of segments.length > MAX_SIDINGS ? [] : segments.slice(0, -1)) {
    siding += transit;
    lines.push({
      request: -1,
      from: [requests[0]?.release ?? 0, siding],
      to: [last, siding],
      stroke: "dashed",
    });
  }
  return {
    kind: "paths",
    axes: ["time", "position"],
    lines,
    dots,
    note: `The waits of ${counted(requests.length, "vessel")} add up to ${figure(Math.max(waited, 0), 5)}.`,
    legend:
      "A line is a vessel from its release on, or several that travel together. A dashed line is a siding.",
  };
}
