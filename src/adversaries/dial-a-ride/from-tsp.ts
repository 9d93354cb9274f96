import type { DialARide } from "../../problems/dial-a-ride/model.js";
import { dialARide } from "../../problems/dial-a-ride/problem.js";
import type { LineTsp } from "../../problems/line-tsp/model.js";
import { type Adversary, defineAdversary } from "../../simulator/adversary.js";
import { closedBound as closedTsp } from "../line-tsp/closed-bound.js";
import { openBound as openTsp } from "../line-tsp/open-bound.js";
import { asRides } from "./as-rides.js";

function withEmptyRides(tsp: Adversary<LineTsp>): Adversary<DialARide> {
  const { name, summary, idea, citation, basis } = tsp;
  return defineAdversary(dialARide, {
    name,
    summary: `${summary}, as rides of length 0`,
    idea: `A request to visit is a ride of length 0, so the construction for the travelling salesperson carries over. ${idea}`,
    citation,
    basis,
    adaptive: true,
    setup: ({ random }) => tsp.setup(random),
    requires: (setup) => tsp.requires(setup),
    *play({ setup, random, explain }) {
      yield* asRides(tsp.start(setup, random, explain));
    },
  });
}

export const closedBound = withEmptyRides(closedTsp);
export const openBound = withEmptyRides(openTsp);
