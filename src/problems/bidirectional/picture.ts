import { sumOf } from "../../base/numbers/rounding.js";
import type { Paths, Point } from "../../simulator/parts/picture.js";
import type { Instance } from "../../simulator/problem.js";
import { type Bidirectional, type Passage, segmentOf } from "./model.js";

/** Each vessel's way in space and time. A wait is a level stretch. */
export function drawTraffic(
  { setup: { segments }, requests }: Instance<Bidirectional>,
  entries: Bidirectional["solution"],
): Paths {
  const length = sumOf(segments, (transit) => transit);
  const startOf = ({ release, direction }: Passage): Point => [release, direction === "up" ? 0 : length];
  const lines = requests.flatMap((passage, request) => {
    let at = startOf(passage);
    return entries[request].flatMap((time, leg) => {
      const transit = segments[segmentOf(passage.direction, leg, segments.length)];
      const [from, entry] = [at, [time, at[1]] as const];
      at = [time + transit, at[1] + (passage.direction === "up" ? transit : -transit)];
      return [
        { request, from, to: entry, own: true },
        { request, from: entry, to: at, own: true },
      ];
    });
  });
  return {
    kind: "paths",
    axes: ["time", "position"],
    lines,
    dots: requests.map((passage, request) => ({ request, at: startOf(passage), label: `#${request}` })),
    legend: "A dot is a release, and a level stretch a wait in a siding.",
  };
}
