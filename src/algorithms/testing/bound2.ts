import { testing } from "../../problems/testing/problem.js";
import { definePolicy } from "../../simulator/policy.js";
import { byLimit, stepwise, testAndDefer } from "./stepwise.js";

export const bound2 = definePolicy(testing, {
  name: "bound2",
  summary: "Runs limits up to 2 untested; tests the rest, and defers those of size above 2",
  citation: "Dürr, Erlebach, Megow and Meißner 2017",
  basis: "published",
  create: () =>
    stepwise((jobs) => {
      const sorted = byLimit(jobs);
      return testAndDefer(
        sorted.filter(({ limit }) => limit <= 2),
        sorted.filter(({ limit }) => limit > 2),
        2,
      );
    }),
});
