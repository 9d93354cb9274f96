import type { Visit } from "../../problems/line-tsp/model.js";
import { lineTsp } from "../../problems/line-tsp/problem.js";
import { closedOnly } from "../../problems/line-tsp/variants.js";
import { definePolicy } from "../../simulator/policy.js";
import { shortestRoute } from "./routes.js";

// Which side is queued was settled by experiment: the other way round, the ratio exceeds 7/4.
export const pqr = definePolicy(lineTsp, {
  name: "pqr",
  summary: "Follows the greedy route, but queues requests on the side away from the farthest one",
  citation: "after Ausiello, Feuerstein, Leonardi, Stougie and Talamo 2001",
  basis: "reconstructed",
  requires: closedOnly,
  create() {
    let longSide = 0;
    return (view) => {
      const { position, arrivals } = view;
      const greedyRoute = (requests: readonly Visit[]): number[] =>
        shortestRoute(
          position,
          requests[0] && { left: requests[0], right: requests[requests.length - 1] },
          true,
        );

      // Every step that this policy plans is a position.
      let route = view.route as readonly number[];
      for (const request of arrivals) {
        const stops = [position, ...route];
        if (Math.min(...stops) <= request.position && request.position <= Math.max(...stops)) continue;
        const known = view.unserved.filter(({ id }) => id <= request.id);
        const isFarthest = known.every(
          (other) => other === request || Math.abs(other.position) < Math.abs(request.position),
        );
        if (isFarthest) longSide = Math.sign(request.position);
        if (Math.sign(request.position) === longSide) route = greedyRoute(known);
      }
      // Once the greedy route has ended, all that is unserved is the queue.
      return { route: route.length > 0 ? route : shortestRoute(position, view.extremes(), true) };
    };
  },
});
