import * as z from "zod";
import { earlier } from "../../base/numbers/rounding.js";
import { lineTsp } from "../../problems/line-tsp/problem.js";
import { definePolicy } from "../../simulator/policy.js";
import { lengthOf, shortestRoute } from "./routes.js";

export const smartstart = definePolicy(lineTsp, {
  name: "smartstart",
  summary: "Like ignore, but starts a route of length L no earlier than at time L/(theta − 1)",
  citation: "Ascheuer, Krumke and Rambau 2000",
  basis: "published",
  params: { theta: z.number().gt(1).default(2) },
  create({ setup, params: { theta } }) {
    return ({ time, position, route, extremes }) => {
      if (route.length > 0) return { route };
      const shortest = shortestRoute(position, extremes(), setup.closed);
      const start = lengthOf(position, shortest) / (theta - 1);
      return earlier(time, start) ? { route: [], wakeAt: start } : { route: shortest };
    };
  },
});
