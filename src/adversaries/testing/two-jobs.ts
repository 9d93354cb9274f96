import { positive } from "../../modelling/fields.js";
import { testing } from "../../problems/testing/problem.js";
import { defineAdversary } from "../../simulator/adversary.js";

/** The root of 6M² − 7M − 8, at which the policy's two best strategies are equally bad. */
const LIMIT = (7 + Math.sqrt(241)) / 12;

export const twoJobs = defineAdversary(testing, {
  name: "two-jobs",
  summary: "Forces (5 + √241)/12 = 1.7103 with two jobs of one limit",
  idea: "Two jobs look alike. One that is run untested would have been empty, and a test is in vain, unless the other job was tested in vain and is done. The limit is the one at which the policy's two best plans are equally bad.",
  citation: "Dürr, Erlebach, Megow and Meißner 2017",
  basis: "reconstructed",
  adaptive: true,
  params: { limit: positive.default(LIMIT) },
  *play({ params: { limit }, explain }) {
    yield { limit };
    yield { limit };
    explain("A job that is run untested will have been empty.");
    for (let seen = yield { until: "test" }; seen.tested; seen = yield { until: "test" }) {
      const isOtherDone = seen.actions.length === 2;
      explain(
        isOtherDone
          ? "The other job was tested in vain and is done. This one is empty, so the optimum has it first."
          : "The test is in vain.",
      );
      yield { reveal: { size: isOtherDone ? 0 : limit } };
    }
  },
});
