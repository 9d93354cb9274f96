import * as z from "zod";
import { howMany } from "../../modelling/fields.js";
import { makeToOrder } from "../../problems/make-to-order/problem.js";
import { defineAdversary } from "../../simulator/adversary.js";

export const justMissed = defineAdversary(makeToOrder, {
  name: "just-missed",
  summary: "Forces 2 as n grows: a tiny order comes just after each delivery. One order is enough for srpt-d",
  idea: "Each tiny order comes just after the delivery of the one before. So the policy pays a fee for every order, besides the waiting. The optimum makes only every other delivery, a moment later, and takes two orders with it.",
  citation: "after Dooly, Goldman and Scott 2001",
  basis: "reconstructed",
  adaptive: true,
  params: { n: howMany(200), epsilon: z.number().min(1e-9).max(1).default(1e-6) },
  *play({ setup, params: { n, epsilon }, explain }) {
    const tiny = epsilon * (setup.deliveryCosts[0] || 1);
    // The optimum makes the odd deliveries only, or the even ones, a moment later.
    for (let [order, release] = [0, 0]; order < n; order++) {
      if (order === 1)
        explain(
          "Each order comes just after a delivery, and so costs a fee of its own. The optimum waits that moment, and takes two.",
        );
      yield { release, size: tiny, customer: 0 };
      release = (yield { until: "done" }).time + tiny;
    }
  },
});
