import { Painting, smallHost, solvedGame } from "../../problems/graph-coloring/game.js";
import { graphColoring } from "../../problems/graph-coloring/problem.js";
import { definePolicy } from "../../simulator/policy.js";

export const painter = definePolicy(graphColoring, {
  name: "painter",
  summary: "Solves the game on the host graph, and never exceeds its online chromatic number",
  citation: "the game of Böhm and Veselý 2016",
  basis: "reconstructed",
  requires: smallHost,
  create({ setup }) {
    const { minimax, value } = solvedGame(setup);
    let painting = new Painting();
    return ({ neighbours }) => {
      const isSafe = (colour: number): boolean =>
        minimax.beats(painting.with(neighbours, colour), value) === undefined;
      const colour = painting.choices(neighbours).find(isSafe) as number;
      painting = painting.with(neighbours, colour);
      return colour;
    };
  },
});
