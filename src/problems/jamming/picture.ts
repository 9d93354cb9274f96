import type { Lanes } from "../../simulator/picture.js";
import type { Instance } from "../../simulator/problem.js";
import type { Jamming } from "./model.js";

export function drawChannel(
  { setup, requests }: Instance<Jamming>,
  starts: Jamming["solution"],
  side: "online" | "offline",
): Lanes {
  const speed = side === "online" ? setup.speed : 1;
  const largest = requests.reduce((most, { size = 0 }) => Math.max(most, size), 0);
  const bars = requests.flatMap(({ size = 0 }, request) => {
    const start = starts[request];
    return start === null
      ? []
      : [{ request, lane: 0, start, end: start + size / speed, height: size / largest }];
  });
  const rules = requests.flatMap(({ time, jam }, request) => (jam ? [{ request, at: time }] : []));
  return {
    kind: "lanes",
    axes: ["time", ""],
    bars,
    rules,
    legend: "A bar is a packet that got through, as tall as its size. A dashed line is a jam.",
  };
}
