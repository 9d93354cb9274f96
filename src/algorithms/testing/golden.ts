import { PHI } from "../../base/numbers/constants.js";
import { testing } from "../../problems/testing/problem.js";
import { definePolicy } from "../../simulator/policy.js";
import { byLimit, stepwise } from "./stepwise.js";

export const golden = definePolicy(testing, {
  name: "golden",
  summary: "For the makespan: tests a job exactly when its limit exceeds φ",
  citation: "Dürr, Erlebach, Megow and Meißner 2017",
  basis: "published",
  create: () =>
    stepwise(function* (jobs) {
      for (const { id, limit } of byLimit(jobs)) {
        if (limit > PHI) yield { test: id };
        yield { run: id };
      }
    }),
});
