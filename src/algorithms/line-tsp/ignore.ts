import { lineTsp } from "../../problems/line-tsp/problem.js";
import { definePolicy } from "../../simulator/policy.js";
import { shortestRoute } from "./routes.js";

export const ignore = definePolicy(lineTsp, {
  name: "ignore",
  summary: "Runs a shortest route to its end before it looks at new requests",
  citation: "Ascheuer, Krumke and Rambau 2000",
  basis: "published",
  create({ setup }) {
    return ({ position, route, extremes }) => ({
      route: route.length > 0 ? route : shortestRoute(position, extremes(), setup.closed),
    });
  },
});
