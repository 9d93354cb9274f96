import { PHI } from "../../base/numbers/constants.js";
import { positive } from "../../modelling/fields.js";
import { testing } from "../../problems/testing/problem.js";
import { defineAdversary } from "../../simulator/adversary.js";

export const oneJob = defineAdversary(testing, {
  name: "one-job",
  summary: "One job, of size 0 unless it is tested. With the limit φ it forces φ",
  idea: "If the policy runs the job untested, it would have been empty: its limit against 1. If it tests, the job is as long as its limit: one more than that. At the limit φ both come to φ.",
  citation: "Dürr, Erlebach, Megow and Meißner 2017",
  basis: "published",
  adaptive: true,
  params: { limit: positive.default(PHI) },
  setup: () => ({ objective: "makespan" as const }),
  *play({ params: { limit }, explain }) {
    yield { limit };
    const { tested } = yield { until: "test" };
    explain(
      tested
        ? "The job is tested, so it is as long as its limit: 1 + limit against the limit."
        : "The job is run untested, so it was empty: the limit against 1.",
    );
    if (tested) yield { reveal: { size: limit } };
  },
});
