import { nonNegative } from "../../modelling/fields.js";
import { cheaperNeighbour } from "../../problems/line-matching/free-servers.js";
import type { LineMatching } from "../../problems/line-matching/model.js";
import { lineMatching } from "../../problems/line-matching/problem.js";
import { definePolicy } from "../../simulator/policy.js";
import type { Decide } from "../../simulator/problem.js";
import { SortedMatching } from "./sorted-matching.js";

/** Takes the surrounding server that minimises `cost` of the optimum on the used servers with it, and of its distance. */
function byHindsight(cost: (optimum: number, distance: number) => number): Decide<LineMatching> {
  const optimum = new SortedMatching();
  return (view) => {
    const server = cheaperNeighbour(view, ({ position }) =>
      cost(optimum.costWith(view.position, position), Math.abs(position - view.position)),
    );
    optimum.add(view.position, server.position);
    return server.id;
  };
}

export const workFunction = definePolicy(lineMatching, {
  name: "work-function",
  summary: "The server that minimises gamma times the optimum on the used servers, plus its own distance",
  citation: "Koutsoupias and Nanavati 2003",
  basis: "reconstructed",
  shiftInvariant: true,
  params: { gamma: nonNegative.default(3) },
  create: ({ params }) => byHindsight((optimum, distance) => params.gamma * optimum + distance),
});

export const permutation = definePolicy(lineMatching, {
  name: "permutation",
  summary: "The server that an optimal matching of the requests so far would add",
  citation: "Kalyanasundaram and Pruhs 1993; Khuller, Mitchell and Vazirani 1994",
  basis: "published",
  shiftInvariant: true,
  create: () => byHindsight((optimum) => optimum),
});
