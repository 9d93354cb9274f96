import type { Lanes } from "../../simulator/parts/picture.js";
import type { Instance } from "../../simulator/problem.js";
import { bySize, drawPieces } from "../shared/scheduling/machine-picture.js";
import { deliveryTimes } from "./check.js";
import type { MakeToOrder } from "./model.js";

export function drawOrders(instance: Instance<MakeToOrder>, solution: MakeToOrder["solution"]): Lanes {
  const { requests, setup } = instance;
  const times = deliveryTimes(instance, solution);
  const sized = bySize(requests.map(({ size }) => size));
  const markOf = (job: number) =>
    setup.deliveryCosts.length > 1
      ? { ...sized(job), group: `customer ${requests[job].customer}` }
      : sized(job);
  return {
    ...drawPieces(solution.pieces, markOf),
    rules: [...new Map(times.map((at, request) => [at, { request, at }])).values()],
    backlog: {
      of: "undelivered orders",
      stays: requests.map(({ release }, job) => ({ start: release, end: times[job] })),
    },
    legend:
      "A bar is an order being made, and a dashed line a delivery. The cost is the grey area, and a fee for each delivery.",
  };
}
