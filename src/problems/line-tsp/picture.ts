import type { Paths } from "../../simulator/parts/picture.js";
import type { Instance } from "../../simulator/problem.js";
import { routeLines } from "../shared/moving-server/path-picture.js";
import type { LineTsp } from "./model.js";

export function drawTour({ requests }: Instance<LineTsp>, path: LineTsp["solution"]): Paths {
  return {
    kind: "paths",
    axes: ["time", "position"],
    lines: routeLines(
      path,
      requests.map(({ release }) => release),
    ),
    dots: requests.map(({ release, position }, request) => ({
      request,
      at: [release, position],
      label: `#${request}`,
    })),
    legend: "The line is the server, and a dot is a request at its release.",
  };
}
