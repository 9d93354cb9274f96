import type { Paths } from "../../simulator/picture.js";
import type { Instance } from "../../simulator/problem.js";
import type { LineMatching } from "./model.js";

export function drawMatching(
  { setup: { servers }, requests }: Instance<LineMatching>,
  matched: LineMatching["solution"],
): Paths {
  return {
    kind: "paths",
    axes: ["position", "request"],
    lines: requests.map(({ position }, request) => ({
      request,
      from: [position, request],
      to: [servers[matched[request]], request],
      own: true,
    })),
    dots: requests.map(({ position }, request) => ({ request, at: [position, request] })),
    legend: "A dot is a request, and its line leads to its server.",
  };
}
