import { makeToOrder } from "../../problems/make-to-order/problem.js";
import { poissonJobs, trafficParams } from "../../problems/shared/scheduling/workload.js";
import { defineAdversary } from "../../simulator/adversary.js";

export const randomOrders = defineAdversary(makeToOrder, {
  name: "random",
  summary: "n Poisson orders at a load, of log-uniform size up to spread, from uniform customers",
  basis: "reconstructed",
  params: trafficParams(200),
  setup: () => ({ deliveryCosts: [20] }),
  *play({ setup, params, random }) {
    for (const job of poissonJobs(params, setup.machines, random))
      yield { ...job, customer: random.int(0, setup.deliveryCosts.length - 1) };
  },
});
