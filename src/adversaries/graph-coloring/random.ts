import * as z from "zod";
import { nonNegative } from "../../modelling/fields.js";
import { loadGraph } from "../../problems/graph-coloring/graphs.js";
import { graphColoring } from "../../problems/graph-coloring/problem.js";
import { defineAdversary } from "../../simulator/adversary.js";
import { InputError } from "../../simulator/errors.js";
import { MAX_REQUESTS } from "../../simulator/limits.js";

export const randomOrder = defineAdversary(graphColoring, {
  name: "random",
  summary: "A random order of a graph, named or from a DIMACS file; or else of a random graph on n vertices",
  basis: "reconstructed",
  params: {
    graph: z.string().optional(),
    n: z.int().min(1).max(1e6).default(30),
    degree: nonNegative.max(1000).default(6),
  },
  setup({ params: { graph, n, degree }, random }) {
    if (graph !== undefined) return loadGraph(graph);
    const edges = Math.round((n * degree) / 2);
    if (edges > MAX_REQUESTS)
      throw new InputError(
        `adversary "random": ${n} vertices of degree ${degree} make ${edges} edges, more than the limit of ${MAX_REQUESTS}`,
      );
    const pairs = Array.from({ length: edges }, (): [number, number] => [
      random.int(0, n - 1),
      random.int(0, n - 1),
    ]);
    return { vertices: n, edges: pairs.filter(([u, v]) => u !== v) };
  },
  *play({ setup, random }) {
    for (const vertex of random.shuffle([...Array(setup.vertices).keys()])) yield { vertex };
  },
});
