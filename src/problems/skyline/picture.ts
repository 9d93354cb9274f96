import type { Lanes } from "../../simulator/parts/picture.js";
import type { Instance } from "../../simulator/problem.js";
import { bySize } from "../shared/scheduling/machine-picture.js";
import type { Skyline } from "./model.js";

export function drawSkyline({ requests }: Instance<Skyline>, colours: Skyline["solution"]): Lanes {
  const markOf = bySize(
    requests.map(({ start, end }) => end - start),
    "length",
  );
  return {
    kind: "lanes",
    axes: ["position", "colour"],
    bars: requests.map(({ start, end }, request) => ({
      request,
      lane: colours[request],
      start,
      end,
      ...markOf(request),
    })),
    legend:
      "A bar is an interval, with its length, at the height of its colour. The cost is the area from the highest bars down to the ground.",
  };
}
