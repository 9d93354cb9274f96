import * as z from "zod";
import { smallHost, solvedGame } from "../../problems/graph-coloring/game.js";
import { loadGraph } from "../../problems/graph-coloring/graphs.js";
import { graphColoring } from "../../problems/graph-coloring/problem.js";
import { defineAdversary } from "../../simulator/adversary.js";

export const drawer = defineAdversary(graphColoring, {
  name: "drawer",
  summary:
    "Solves the game on a small graph, named or from a DIMACS file, and forces its online chromatic number",
  idea: "The policy sees only the edges among the vertices so far, and cannot tell where in the graph those lie. The adversary solves this game by trying all moves, and always shows a vertex after which every colouring still ends with so many colours.",
  citation: "the game of Böhm and Veselý 2016",
  basis: "reconstructed",
  adaptive: true,
  params: { graph: z.string().default("gem") },
  setup: ({ params }) => loadGraph(params.graph),
  requires: smallHost,
  *play({ setup, explain }) {
    const { rules, minimax, value } = solvedGame(setup);
    for (let position = rules.start; position.colours.length < setup.vertices; ) {
      explain(
        position.coloursUsed < value
          ? "The vertices so far still fit into the graph in a way that forces a further colour."
          : `The policy has ${value} colours, which is the online chromatic number. The rest of the graph comes in any order.`,
      );
      position = yield* rules.play(position, minimax.turnAt(position) ?? rules.turns(position)[0]);
    }
  },
});
