import type { Paths } from "../../../simulator/parts/picture.js";
import { ORIGIN, positionBetween, type Waypoint } from "./line-path.js";

/** So many requests are followed from their release to their end. A longer run is drawn as an overview anyway. */
export const MAX_FOLLOWED = 200;

/** A server's path, cut at every release so that each part is shown with the last request known then. */
export function routeLines(path: readonly Waypoint[], releases: readonly number[]): Paths["lines"][number][] {
  const lines: Paths["lines"][number][] = [];
  let [from, known] = [ORIGIN, 0];
  const extend = (to: Waypoint): void => {
    if (to.time > from.time)
      lines.push({
        request: Math.max(known - 1, 0),
        from: [from.time, from.position],
        to: [to.time, to.position],
      });
    from = to;
  };
  for (const corner of path) {
    for (; known < releases.length && releases[known] < corner.time; known++) {
      extend({ time: releases[known], position: positionBetween(from, corner, releases[known]) });
    }
    extend(corner);
  }
  return lines;
}
