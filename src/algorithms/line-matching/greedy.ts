import { cheaperNeighbour } from "../../problems/line-matching/free-servers.js";
import { lineMatching } from "../../problems/line-matching/problem.js";
import { definePolicy } from "../../simulator/policy.js";

export const greedy = definePolicy(lineMatching, {
  name: "greedy",
  summary: "The nearest free server",
  citation: "Kalyanasundaram and Pruhs 1993",
  basis: "published",
  shiftInvariant: true,
  create: () => (view) => cheaperNeighbour(view).id,
});
