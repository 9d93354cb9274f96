import type { Paths } from "../../simulator/parts/picture.js";
import type { Instance } from "../../simulator/problem.js";
import { leeway, ORIGIN, positionBetween, type Waypoint } from "../shared/moving-server/line-path.js";
import { MAX_FOLLOWED, routeLines } from "../shared/moving-server/path-picture.js";
import type { LineRequest, LineTsp } from "./model.js";

/** The first time from its release on at which the server passes a request. */
function servedAt({ release, position }: LineRequest, path: readonly Waypoint[]): number | undefined {
  for (const [at, to] of path.entries()) {
    if (to.time < release - leeway(release)) continue;
    const from = path[at - 1] ?? ORIGIN;
    const [start, here] = [Math.max(from.time, release), positionBetween(from, to, release)];
    if (Math.abs(here - position) <= leeway(start)) return start;
    const share = (position - here) / (to.position - here);
    if (Math.abs(to.position - position) <= leeway(to.time)) return Math.max(start, to.time);
    if (share > 0 && share < 1) return start + share * (to.time - start);
  }
  return undefined;
}

export function drawTour({ requests }: Instance<LineTsp>, path: LineTsp["solution"]): Paths {
  const visits = requests
    .slice(0, MAX_FOLLOWED)
    .map((visit, request) => ({ ...visit, request, end: servedAt(visit, path) ?? visit.release }));
  return {
    kind: "paths",
    axes: ["time", "position"],
    lines: [
      ...visits.map(
        ({ request, release, end, position }) =>
          ({ request, from: [release, position], to: [end, position], own: true, stroke: "dashed" }) as const,
      ),
      ...routeLines(
        path,
        requests.map(({ release }) => release),
      ),
    ],
    dots: [
      ...requests.map(
        ({ release, position }, request) =>
          ({ request, at: [release, position], label: `#${request}`, symbol: "ring" }) as const,
      ),
      ...visits.map(({ request, end, position }) => ({ request, at: [end, position] }) as const),
    ],
    legend:
      "The line is the server. A ring is a request at its release, and a disc the moment at which it is served.",
  };
}
