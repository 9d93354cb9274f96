import { isIndex } from "../../modelling/fields.js";
import { Foul, show } from "../../simulator/errors.js";
import type { Referee, Table } from "../../simulator/problem.js";
import type { GraphColoring } from "./model.js";
import { RevealedGraph } from "./revealed.js";

export function colouringReferee(table: Table<GraphColoring>): Referee<GraphColoring> {
  const decide = table.startPolicy(table.setup);
  const graph = new RevealedGraph(table.setup);
  const painted: number[] = [];
  let colours = 0;
  return {
    release(arrival) {
      const broken = graph.add(arrival);
      if (broken) throw new Foul("adversary", broken);
      table.admit(arrival);
      const neighbours = graph.earlier[painted.length];
      const colour = decide({
        neighbours: [...neighbours],
        colours: neighbours.map((other) => painted[other]),
      });
      if (!isIndex(colour, colours + 1))
        throw new Foul(
          "policy",
          `a colour must be one in use or the next unused one (0 to ${colours}), got ${show(colour)}`,
        );
      if (neighbours.some((other) => painted[other] === colour))
        throw new Foul("policy", `neighbours must differ in colour, and one has colour ${colour}`);
      painted.push(colour);
      colours = Math.max(colours, colour + 1);
      table.announce(colour);
      return { colour, colours };
    },
    finish: () => painted,
  };
}
