import { lineTsp } from "../../problems/line-tsp/problem.js";
import { definePolicy } from "../../simulator/policy.js";
import { shortestRoute } from "./routes.js";

export const replan = definePolicy(lineTsp, {
  name: "replan",
  summary: "At each arrival, switches to a shortest route through what is unserved",
  citation: "Ascheuer, Krumke and Rambau 2000",
  basis: "published",
  create({ setup }) {
    return ({ position, extremes }) => ({ route: shortestRoute(position, extremes(), setup.closed) });
  },
});
