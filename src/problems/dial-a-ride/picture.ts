import type { Paths, Point } from "../../simulator/parts/picture.js";
import type { Instance } from "../../simulator/problem.js";
import { MAX_FOLLOWED, routeLines } from "../shared/moving-server/path-picture.js";
import type { DialARide } from "./model.js";

export function drawRides({ requests }: Instance<DialARide>, stops: DialARide["solution"]): Paths {
  const lines: Paths["lines"][number][] = requests.flatMap(({ release, from, to }, request) =>
    from === to ? [] : { request, from: [release, from], to: [release, to], own: true },
  );
  const dots: Paths["dots"][number][] = requests.map(({ release, from }, request) => ({
    request,
    at: [release, from],
    label: `#${request}`,
    symbol: "ring",
  }));
  // Since when each load has lain where it is, and the loads aboard.
  const lying = requests.slice(0, MAX_FOLLOWED).map(({ release, from }): Point => [release, from]);
  const aboard = new Set<number>();
  let last: Point = [0, 0];
  for (const { time, position, pickUp = -1, dropOff = -1 } of stops) {
    const at: Point = [time, position];
    if (time > last[0])
      for (const request of aboard) lines.push({ request, from: last, to: at, own: true, stroke: "thick" });
    last = at;
    if (lying[pickUp]) {
      const isRide = requests[pickUp].from !== requests[pickUp].to;
      lines.push({ request: pickUp, from: lying[pickUp], to: at, own: true, stroke: "dashed" });
      if (isRide) dots.push({ request: pickUp, at, symbol: "up" });
      aboard.add(pickUp);
    }
    if (aboard.delete(dropOff)) {
      dots.push({
        request: dropOff,
        at,
        symbol: requests[dropOff].from === requests[dropOff].to ? undefined : "down",
      });
      lying[dropOff] = at;
    }
  }
  return {
    kind: "paths",
    axes: ["time", "position"],
    lines: [
      ...lines,
      ...routeLines(
        stops,
        requests.map(({ release }) => release),
      ),
    ],
    dots,
    legend:
      "The plain line is the server. A ring is a load at its release, with a line to its target. It is picked up at ▲, carried along the broad band, and put down at ▼. A disc serves a ride of length 0.",
  };
}
