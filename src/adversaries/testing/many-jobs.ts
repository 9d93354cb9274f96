import * as z from "zod";
import { positive } from "../../modelling/fields.js";
import { testing } from "../../problems/testing/problem.js";
import { defineAdversary } from "../../simulator/adversary.js";

/** The parameters that are worst in the limit. */
export const MANY_JOBS = { limit: 1.9896202, share: 0.6306655 };

export const manyJobs = defineAdversary(testing, {
  name: "many-jobs",
  summary: "Forces 1.8546 as n grows: the tests among the first 63% of jobs touched are in vain",
  idea: "All jobs look alike. Among the first 63% that the policy touches, a tested job is as long as its limit, and an untested one would have been empty. The others are all empty. So the policy does its costly work first, where that delays the most jobs.",
  citation: "Dürr, Erlebach, Megow and Meißner 2018",
  basis: "reconstructed",
  adaptive: true,
  params: {
    n: z.int().min(1).max(20_000).default(1000),
    limit: positive.default(MANY_JOBS.limit),
    share: z.number().min(0).max(1).default(MANY_JOBS.share),
  },
  *play({ params: { n, limit, share }, explain }) {
    for (let job = 0; job < n; job++) yield { limit };
    const touched = new Set<number>();
    let counted = 0;
    for (let seen = yield { until: "test" }; seen.tested; seen = yield { until: "test" }) {
      const fresh = seen.actions.slice(counted);
      counted += fresh.length;
      for (const action of fresh) touched.add("test" in action ? action.test : action.run);
      const isEarly = touched.size + 1 <= share * n;
      explain(
        isEarly
          ? "Among the first jobs that are touched, a test is in vain."
          : "The first jobs have been touched, and all others are empty.",
      );
      yield { reveal: { size: isEarly ? limit : 0 } };
    }
  },
});
