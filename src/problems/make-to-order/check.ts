import { noLater, sumOf } from "../../base/numbers/rounding.js";
import { firstIndex } from "../../base/structures/lists.js";
import { isIndex } from "../../modelling/fields.js";
import { Infeasible, show } from "../../simulator/errors.js";
import type { Instance } from "../../simulator/problem.js";
import { completionTimes } from "../shared/scheduling/schedule.js";
import type { MakeToOrder } from "./model.js";

/** When each job is delivered: by the first delivery to its customer once it is finished. */
export function deliveryTimes(
  { setup, requests }: Instance<MakeToOrder>,
  solution: MakeToOrder["solution"],
): number[] {
  const ends = completionTimes(solution?.pieces, {
    jobs: requests.length,
    machines: setup.machines,
    preemptive: true,
    migratory: setup.migratory,
    release: (job) => requests[job].release,
    duration: (job) => requests[job].size,
  });
  const { deliveries } = solution;
  if (
    !Array.isArray(deliveries) ||
    !deliveries.every(
      (each) => isIndex(each?.customer, setup.deliveryCosts.length) && Number.isFinite(each.time),
    )
  ) {
    throw new Infeasible(`deliveries must be a list of { customer, time }, got ${show(deliveries)}`);
  }
  const tours = setup.deliveryCosts.map((): number[] => []);
  for (const { customer, time } of deliveries.toSorted((a, b) => a.time - b.time)) tours[customer].push(time);
  return requests.map(({ customer }, job) => {
    const times = tours[customer];
    const first = firstIndex(times.length, (at) => noLater(ends[job], times[at]));
    if (first === times.length) throw new Infeasible(`job ${job} is not delivered`);
    return times[first];
  });
}

export function checkOrders(instance: Instance<MakeToOrder>, solution: MakeToOrder["solution"]): number {
  const { setup, requests } = instance;
  const times = deliveryTimes(instance, solution);
  return (
    sumOf(times.keys(), (job) => times[job] - requests[job].release) +
    sumOf(solution.deliveries, ({ customer }) => setup.deliveryCosts[customer])
  );
}
