import { isIndex } from "../../modelling/fields.js";
import { Infeasible, show } from "../../simulator/errors.js";
import type { Instance } from "../../simulator/problem.js";
import type { GraphColoring } from "./model.js";
import { earlierNeighbours } from "./revealed.js";

export function checkProper(instance: Instance<GraphColoring>, colours: GraphColoring["solution"]): number {
  const { length } = instance.requests;
  if (
    !Array.isArray(colours) ||
    colours.length !== length ||
    !colours.every((colour) => isIndex(colour, Infinity))
  ) {
    throw new Infeasible(
      `a colouring lists a colour for each of the ${length} vertices, got ${show(colours)}`,
    );
  }
  const clash = earlierNeighbours(instance).findIndex((neighbours, arrival) =>
    neighbours.some((other) => colours[other] === colours[arrival]),
  );
  if (clash >= 0) throw new Infeasible(`arrival ${clash} has the colour of a neighbour`);
  return new Set(colours).size;
}
