import { firstIndex } from "../../base/structures/lists.js";
import { nonNegative } from "../../modelling/fields.js";
import { cheaperNeighbour } from "../../problems/line-matching/free-servers.js";
import type { LineMatching } from "../../problems/line-matching/model.js";
import { lineMatching } from "../../problems/line-matching/problem.js";
import { definePolicy } from "../../simulator/policy.js";
import type { Decide } from "../../simulator/problem.js";

const inserted = (sorted: readonly number[], value: number): number[] =>
  sorted.toSpliced(
    firstIndex(sorted.length, (index) => sorted[index] > value),
    0,
    value,
  );

/** Takes the surrounding server that minimises `cost` of the optimum on the used servers with it, and of its distance. */
function byHindsight(cost: (optimum: number, distance: number) => number): Decide<LineMatching> {
  let [requests, used]: number[][] = [[], []];
  return (view) => {
    requests = inserted(requests, view.position);
    const server = cheaperNeighbour(view, ({ position }) => {
      const optimum = inserted(used, position).reduce(
        (sum, each, rank) => sum + Math.abs(each - requests[rank]),
        0,
      );
      return cost(optimum, Math.abs(position - view.position));
    });
    used = inserted(used, server.position);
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
