import type { Lanes } from "../../simulator/parts/picture.js";
import type { Instance } from "../../simulator/problem.js";
import { bySize } from "../shared/scheduling/machine-picture.js";
import type { Jamming } from "./model.js";

export function drawChannel(
  { setup, requests }: Instance<Jamming>,
  starts: Jamming["solution"],
  side: "online" | "offline",
): Lanes {
  const speed = side === "online" ? setup.speed : 1;
  const largest = requests.reduce((most, { size = 0 }) => Math.max(most, size), 0);
  const markOf = bySize(requests.map(({ size = largest }) => size));
  const bars = requests.flatMap(({ size = 0 }, request) => {
    const start = starts[request];
    const height = 0.35 + (0.65 * size) / largest;
    return start === null
      ? []
      : [{ request, lane: 0, start, end: start + size / speed, height, ...markOf(request) }];
  });
  return {
    kind: "lanes",
    axes: ["time", ""],
    bars,
    rules: requests.flatMap(({ time, jam }, request) => (jam ? [{ request, at: time }] : [])),
    legend:
      "A bar is a packet that got through, with its size, and a dashed line is a jam. In a gap, what was being sent was spoilt, or nothing was left.",
  };
}
