import { positive } from "../../modelling/fields.js";
import { testing } from "../../problems/testing/problem.js";
import { definePolicy } from "../../simulator/policy.js";
import { byLimit, stepwise, testAndDefer } from "./stepwise.js";

// The abstract's text and figure disagree on which comparisons are strict. This follows the text.
export const rte = definePolicy(testing, {
  name: "rte",
  summary: "Runs limits below t untested; tests the rest in random order, and defers those of size above e",
  citation: "Dürr, Erlebach, Megow and Meißner 2017",
  basis: "published",
  randomized: true,
  params: { t: positive.default(1.74526), e: positive.default(2.86091) },
  create: ({ params: { t, e }, random }) =>
    stepwise((jobs) =>
      testAndDefer(
        byLimit(jobs).filter(({ limit }) => limit < t),
        random.shuffle(jobs.filter(({ limit }) => limit >= t)),
        e,
      ),
    ),
});
