import type { Paths } from "../../simulator/parts/picture.js";
import type { Instance } from "../../simulator/problem.js";
import { routeLines } from "../shared/moving-server/path-picture.js";
import type { DialARide } from "./model.js";

export function drawRides({ requests }: Instance<DialARide>, stops: DialARide["solution"]): Paths {
  const rides = requests.map(({ release, from, to }, request) => ({
    request,
    from: [release, from] as const,
    to: [release, to] as const,
    own: true,
  }));
  return {
    kind: "paths",
    axes: ["time", "position"],
    lines: [
      ...rides,
      ...routeLines(
        stops,
        requests.map(({ release }) => release),
      ),
    ],
    dots: rides.map(({ request, from }) => ({ request, at: from, label: `#${request}` })),
    legend:
      "The plain line is the server. A dot is a load at its release, with a coloured line to its target.",
  };
}
