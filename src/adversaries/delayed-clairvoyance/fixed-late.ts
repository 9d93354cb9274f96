import * as z from "zod";
import { delayedClairvoyance } from "../../problems/delayed-clairvoyance/problem.js";
import { defineAdversary } from "../../simulator/adversary.js";

export const fixedLate = defineAdversary(delayedClairvoyance, {
  name: "fixed-late",
  summary: "Forces about k/2.5 on any policy at alpha = 1, by sizes that turn out just above the work done",
  idea: "k jobs come with their sizes left open. At time k, each turns out to need just a little more than it has got. The policy has all k left, and the optimum, with the same work, only one. A long stream of tiny jobs then keeps both from catching up.",
  citation: "after Motwani, Phillips and Torng 1994",
  basis: "reconstructed",
  adaptive: true,
  params: { k: z.int().min(2).max(100).default(8) },
  setup: () => ({ alpha: 1 }),
  requires: ({ alpha }) => alpha === 0 && "alpha above 0",
  *play({ setup: { alpha }, params: { k }, explain }) {
    for (let job = 0; job < k; job++) yield { release: 0 };
    const { elapsed } = yield { until: k };
    explain(
      "Each job turns out to need a little more than it has got. The policy is left with all k, and the optimum only with the largest.",
    );
    for (let job = 0; job < k; job++) yield { reveal: { job, size: elapsed(job) / alpha + 1 / k } };
    explain("A stream of jobs as short as those remainders lets neither side catch up.");
    for (let job = 0; job < k ** 3; job++) yield { release: k + job / k, size: 1 / k };
  },
});
