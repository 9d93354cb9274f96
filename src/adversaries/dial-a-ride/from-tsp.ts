import type { DialARide, RideSituation } from "../../problems/dial-a-ride/model.js";
import { dialARide } from "../../problems/dial-a-ride/problem.js";
import type { LineTsp, Situation } from "../../problems/line-tsp/model.js";
import { type Adversary, defineAdversary } from "../../simulator/adversary.js";
import { closedBound as closedTsp } from "../line-tsp/closed-bound.js";
import { openBound as openTsp } from "../line-tsp/open-bound.js";

function asSituation({ time, position, waiting, carried }: RideSituation): Situation {
  return {
    time,
    position,
    unserved: [...waiting, ...carried].map(({ id, release, to }) => ({ id, release, position: to })),
  };
}

/** A request to visit is a ride of length 0, so a construction for TSP carries over. */
function withEmptyRides(tsp: Adversary<LineTsp>): Adversary<DialARide> {
  const { name, summary, citation, basis } = tsp;
  return defineAdversary(dialARide, {
    name,
    summary: `${summary}, as rides of length 0`,
    citation,
    basis,
    adaptive: true,
    setup: ({ random }) => tsp.setup(random),
    requires: (setup) => tsp.requires(setup),
    *play({ setup, random }) {
      const play = tsp.start(setup, random);
      for (let next = play.next(); !next.done; ) {
        const move = next.value as LineTsp["written"] | { until: number };
        const seen = yield "until" in move
          ? move
          : { release: move.release, from: move.position, to: move.position };
        next = play.next(asSituation(seen));
      }
    },
  });
}

export const closedBound = withEmptyRides(closedTsp);
export const openBound = withEmptyRides(openTsp);
