import type { Paths, Point } from "../../simulator/picture.js";
import type { Instance } from "../../simulator/problem.js";
import type { GraphColoring } from "./model.js";
import { earlierNeighbours } from "./revealed.js";

export function drawColours(instance: Instance<GraphColoring>, colours: GraphColoring["solution"]): Paths {
  const at = (arrival: number): Point => [arrival, colours[arrival]];
  return {
    kind: "paths",
    axes: ["arrival", "colour"],
    lines: earlierNeighbours(instance).flatMap((neighbours, request) =>
      neighbours.map((other) => ({ request, from: at(other), to: at(request), own: true })),
    ),
    dots: colours.map((_, request) => ({ request, at: at(request) })),
    legend: "A dot is a vertex, at the height of its colour, with lines to its earlier neighbours.",
  };
}
