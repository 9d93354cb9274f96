import { packIntoLanes } from "../../scheduling/lanes.js";
import { windowsOf } from "../../scheduling/windows.js";
import type { Lanes } from "../../simulator/picture.js";
import type { Instance } from "../../simulator/problem.js";
import type { Intervals } from "./model.js";

export function drawIntervals({ requests }: Instance<Intervals>, machines: Intervals["solution"]): Lanes {
  const windows = windowsOf(requests).map(({ release, end }) => ({ start: release, end }));
  const lanes = packIntoLanes(windows);
  const bars = windows.map((window, request) => ({
    ...window,
    request,
    lane: lanes[request],
    height: requests[request].fails ? 0.15 : 1,
    hollow: machines[request] === null,
  }));
  return {
    kind: "lanes",
    axes: ["time", ""],
    bars,
    legend: "Accepted intervals are filled, rejected ones are outlines, and failed ones are thin.",
  };
}
