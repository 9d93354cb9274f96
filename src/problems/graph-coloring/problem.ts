import * as z from "zod";
import { defineProblem } from "../../modelling/define-problem.js";
import { mutationsOf } from "../../modelling/mutate.js";
import { InstanceError } from "../../simulator/errors.js";
import { MAX_REQUESTS } from "../../simulator/limits.js";
import { anyPolicy } from "./any-policy.js";
import { checkProper } from "./check.js";
import { dimacs } from "./dimacs.js";
import { arrivalsOnward, colouringGame, MAX_GAME_VERTICES } from "./game.js";
import { binomialTree } from "./graphs.js";
import type { Arrival, GraphColoring } from "./model.js";
import { chromaticNumber } from "./optimum.js";
import { drawColours } from "./picture.js";
import { colouringReferee } from "./referee.js";
import { RevealedGraph } from "./revealed.js";
import { description, knownAs, words } from "./words.js";

const index = z.int().min(0);

/** Arrivals that give their neighbours have to be told their new indexes. */
function reorder(requests: readonly Arrival[], order: readonly number[]): Arrival[] {
  if (requests.every(({ vertex }) => vertex !== undefined)) return order.map((old) => requests[old]);
  const indexes: number[] = [];
  for (const [index, old] of order.entries()) indexes[old] = index;
  const reordered = order.map(() => ({ neighbours: [] as number[] }));
  for (const [old, { neighbours = [] }] of requests.entries()) {
    for (const other of neighbours)
      reordered[Math.max(indexes[old], indexes[other])].neighbours.push(
        Math.min(indexes[old], indexes[other]),
      );
  }
  return reordered;
}

export const graphColoring = defineProblem<GraphColoring>({
  id: "graph-coloring",
  summary: "Colour the vertices of a known graph as they arrive, without knowing which is which",
  objective: "min",
  setup: z
    .strictObject({ vertices: index.max(MAX_REQUESTS), edges: z.array(z.tuple([index, index])).default([]) })
    .refine(
      ({ vertices, edges }) => edges.every(([u, v]) => u !== v && Math.max(u, v) < vertices),
      "each edge must join two different vertices from 0 to vertices − 1",
    ),
  request: z.strictObject({ neighbours: z.array(index).optional(), vertex: index.optional() }),
  referee: colouringReferee,
  check: checkProper,
  optimum: chromaticNumber,
  input: {
    validate({ neighbours, vertex }, { vertices }) {
      if (vertex === undefined) return undefined;
      if (neighbours) return "a request has its neighbours or its vertex, not both";
      return vertex < vertices ? undefined : `there is no vertex ${vertex} among 0 to ${vertices - 1}`;
    },
    prepare(setup, requests) {
      const graph = new RevealedGraph(setup);
      for (const [arrival, request] of requests.entries()) {
        const broken = graph.add(request);
        if (broken) throw new InstanceError(["requests", arrival], broken);
      }
      return { setup, requests };
    },
    reorder,
    isOrderFree: true,
    formats: [dimacs],
    mutations: mutationsOf<GraphColoring>({
      evaluations: 300_000,
      setup: (given) => (given.vertices === undefined ? binomialTree(3) : given),
      size: ({ vertices }) => Math.min(vertices, 40),
      fields: ({ vertices }) => ({ vertex: { min: 0, max: vertices - 1, whole: true } }),
      repair: (requests) => [...new Set(requests.map(({ vertex }) => vertex))].map((vertex) => ({ vertex })),
    }),
  },
  games: {
    anyPolicy,
    game: {
      rules: colouringGame,
      onward: arrivalsOnward,
      isAbsolute: true,
      of: ({ vertices }) => ({ moves: [], depth: Math.min(vertices, MAX_GAME_VERTICES) }),
    },
  },
  presentation: { description, knownAs, words, picture: drawColours },
});
