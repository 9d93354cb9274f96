import { sumOf } from "../../base/numbers/rounding.js";
import { counted, figure } from "../../base/text.js";
import type { Lanes } from "../../simulator/parts/picture.js";
import type { Instance } from "../../simulator/problem.js";
import { packIntoLanes } from "../shared/scheduling/machine-picture.js";
import { deliveryTimes } from "./check.js";
import type { MakeToOrder } from "./model.js";

/** So many orders have a ring at their release, without which a short stay would be a hair. */
const RINGED = 12;

export function drawOrders(instance: Instance<MakeToOrder>, solution: MakeToOrder["solution"]): Lanes {
  const {
    requests,
    setup: { deliveryCosts },
  } = instance;
  const times = deliveryTimes(instance, solution);
  const stays = requests.map(({ release }, job) => ({ start: release, end: times[job] }));
  // The lowest lane is that of the deliveries.
  const lanes = packIntoLanes(stays).map((lane) => lane + 1);
  const partOf = (job: number) => ({
    request: job,
    lane: lanes[job],
    group: deliveryCosts.length > 1 ? `customer ${requests[job].customer}` : "order",
  });
  const fees = sumOf(solution.deliveries, ({ customer }) => deliveryCosts[customer]);
  const lastOrder = new Map(times.map((time, job) => [time, job]));
  const deliveries = solution.deliveries.flatMap(({ customer, time }) =>
    deliveryCosts[customer] > 0
      ? ({
          request: lastOrder.get(time) ?? -1,
          lane: 0,
          at: time,
          symbol: "diamond",
          group: `delivery, for the fee ${figure(deliveryCosts[customer], 4)}`,
        } as const)
      : [],
  );
  return {
    kind: "lanes",
    axes: ["time", ""],
    names: deliveries.length > 0 ? ["trips"] : undefined,
    bars: [
      ...stays.map((stay, job) => ({ ...partOf(job), ...stay, hollow: true })),
      ...solution.pieces.map(({ job, start, end }) => ({
        ...partOf(job),
        start,
        end,
        label: figure(requests[job].size, 3),
      })),
    ],
    dots: [
      ...(requests.length <= RINGED
        ? stays.map(({ start }, job) => ({ ...partOf(job), at: start, symbol: "ring" as const }))
        : []),
      ...deliveries,
    ],
    note: `The stays add up to ${figure(
      sumOf(stays, ({ start, end }) => end - start),
      5,
    )}, and the fees for ${counted(solution.deliveries.length, "trip")} to ${figure(fees, 5)}.`,
    legend:
      "An outline is an order's stay, from its release, which a ring may mark, to its delivery. It is filled while a machine makes the order.",
  };
}
