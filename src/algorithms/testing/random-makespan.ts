import { testing } from "../../problems/testing/problem.js";
import { definePolicy } from "../../simulator/policy.js";
import { byLimit, stepwise } from "./stepwise.js";

export const randomMakespan = definePolicy(testing, {
  name: "random-makespan",
  summary: "For the makespan: tests a job of limit u > 1 with probability 1 − 1/(u² − u + 1)",
  citation: "Dürr, Erlebach, Megow and Meißner 2017",
  basis: "reconstructed",
  randomized: true,
  create: ({ random }) =>
    stepwise(function* (jobs) {
      for (const { id, limit } of byLimit(jobs)) {
        if (limit > 1 && random.chance(1 - 1 / (limit ** 2 - limit + 1))) yield { test: id };
        yield { run: id };
      }
    }),
});
