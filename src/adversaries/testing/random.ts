import { howMany, positive } from "../../modelling/fields.js";
import { testing } from "../../problems/testing/problem.js";
import { defineAdversary } from "../../simulator/adversary.js";

export const randomTests = defineAdversary(testing, {
  name: "random",
  summary: "n jobs with uniform limits up to longest, each of size 0, its limit, or uniform in between",
  basis: "reconstructed",
  params: { n: howMany(100), longest: positive.default(5) },
  *play({ params: { n, longest }, random }) {
    for (let job = 0; job < n; job++) {
      const limit = random.between(0, longest);
      yield { limit, size: limit * random.pick([0, 1, random()]) };
    }
  },
});
