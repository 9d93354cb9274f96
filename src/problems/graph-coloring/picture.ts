import type { Network } from "../../simulator/parts/picture.js";
import type { Instance } from "../../simulator/problem.js";
import type { GraphColoring } from "./model.js";
import { earlierNeighbours } from "./revealed.js";

export function drawColours(instance: Instance<GraphColoring>, colours: GraphColoring["solution"]): Network {
  return {
    kind: "graph",
    vertices: colours.map((colour, request) => ({
      request,
      label: String(request),
      group: `colour ${colour}`,
    })),
    edges: earlierNeighbours(instance).flatMap((neighbours, vertex) =>
      neighbours.map((other) => [other, vertex] as const),
    ),
    legend: "A vertex bears its index in the order of arrival.",
  };
}
