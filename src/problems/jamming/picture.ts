import { counted, figure } from "../../base/text.js";
import type { Bar, Lanes } from "../../simulator/parts/picture.js";
import type { Instance } from "../../simulator/problem.js";
import { bySize } from "../shared/scheduling/machine-picture.js";
import type { Jamming } from "./model.js";
import { spoiltIn } from "./spoilt.js";

export function drawChannel(
  { setup, requests }: Instance<Jamming>,
  starts: Jamming["solution"],
  side: "online" | "offline",
): Lanes {
  const speed = side === "online" ? setup.speed : 1;
  const largest = requests.reduce((most, { size = 0 }) => Math.max(most, size), 0);
  const markOf = bySize(requests.map(({ size = largest }) => size));
  const barOf = (request: number, start: number, end: number): Bar => {
    const height = 0.35 + (0.65 * (requests[request].size as number)) / largest;
    return { request, lane: 0, start, end, height, ...markOf(request) };
  };
  const sent = starts.flatMap((start, request) =>
    start === null ? [] : barOf(request, start, start + (requests[request].size as number) / speed),
  );
  const spoilt = (spoiltIn.get(starts) ?? []).map(({ packet, start, end }) => ({
    ...barOf(packet, start, end),
    spoilt: true,
  }));
  return {
    kind: "lanes",
    axes: ["time", ""],
    bars: [...sent, ...spoilt],
    rules: requests.flatMap(({ time, jam }, request) => (jam ? [{ request, at: time }] : [])),
    note: `At speed ${figure(speed, 4)}: ${counted(sent.length, "packet")} sent${spoilt.length > 0 ? `, and ${counted(spoilt.length, "attempt")} spoilt` : ""}.`,
    legend:
      "A bar is a packet, with its size, and a dashed line is a jam. A pale bar with a cross is an attempt that a jam has spoilt.",
  };
}
