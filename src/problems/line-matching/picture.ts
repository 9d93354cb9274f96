import type { Paths } from "../../simulator/parts/picture.js";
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
    posts: servers,
    legend:
      "A square is a server. A dot is a request, the first at the bottom, and its line is the way to the server that it takes.",
  };
}
