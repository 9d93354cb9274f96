import type { OriginRules } from "../../simulator/parts/origin.js";
import { overTime, shiftPieces, shiftTimes } from "../shared/scheduling/shifts.js";
import type { MakeToOrder } from "./model.js";

export const origin: OriginRules<MakeToOrder> = {
  ...overTime,
  // An order may have no size at all, so a tiny one is lost only if its delivery costs next to nothing too.
  shortest:
    ({ deliveryCosts }) =>
    ({ size, customer }) =>
      size + deliveryCosts[customer] || undefined,
  solution: ({ pieces, deliveries }, shift) => ({
    pieces: shiftPieces(pieces, shift),
    deliveries: shiftTimes(deliveries, shift),
  }),
};
