import type { Bar, Lanes } from "../../simulator/parts/picture.js";
import type { Instance } from "../../simulator/problem.js";
import { packIntoLanes } from "../shared/scheduling/machine-picture.js";
import { windowsOf } from "../shared/scheduling/windows.js";
import type { Intervals } from "./model.js";

export function drawIntervals({ requests }: Instance<Intervals>, machines: Intervals["solution"]): Lanes {
  const windows = windowsOf(requests).map(({ release, end }) => ({ start: release, end }));
  const lanes = packIntoLanes(windows);
  const bars = windows.flatMap((window, request): Bar[] => {
    const { fails } = requests[request];
    const bar = { ...window, request, lane: lanes[request], height: fails ? 0.15 : 1 };
    const outline = { ...bar, hollow: true, group: fails ? "fails" : "does not fail" };
    return machines[request] === null
      ? [outline]
      : [outline, { ...bar, group: "does not fail", label: "accepted" }];
  });
  return {
    kind: "lanes",
    axes: ["time", ""],
    bars,
    legend: "An outline is an interval, which is filled if it is accepted, and thin if it fails.",
  };
}
