import { earlier, sameInstant } from "../../base/numbers/rounding.js";
import { lineTsp } from "../../problems/line-tsp/problem.js";
import { closedOnly } from "../../problems/line-tsp/variants.js";
import { definePolicy } from "../../simulator/policy.js";
import { shortestRoute } from "./routes.js";

export const planAtHome = definePolicy(lineTsp, {
  name: "plan-at-home",
  summary: "Plans only at the origin, and turns back for a request that is farther out than the server",
  citation: "Ausiello, Feuerstein, Leonardi, Stougie and Talamo 2001",
  basis: "published",
  requires: closedOnly,
  create() {
    return ({ time, position, route, arrivals, extremes }) => {
      if (sameInstant(position, 0, time) && (route.length === 0 || arrivals.length > 0)) {
        return { route: shortestRoute(0, extremes(), true) };
      }
      const fartherOut = arrivals.some((request) =>
        earlier(Math.abs(position), Math.abs(request.position), time),
      );
      return { route: fartherOut ? [0] : route };
    };
  },
});
