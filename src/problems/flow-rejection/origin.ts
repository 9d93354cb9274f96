import type { OriginRules } from "../../simulator/parts/origin.js";
import { overTime, shiftPieces, shiftRelease, shiftTimes, shiftWakeUp } from "../shared/scheduling/shifts.js";
import type { FlowRejection } from "./model.js";
import { quickest } from "./optimum/bounds.js";

export const origin: OriginRules<FlowRejection> = {
  ...overTime,
  shortest: () => quickest,
  decision(orders, shift) {
    const [reject, run] = [orders.reject, orders.run].map((jobs) =>
      jobs?.map((job) => shiftRelease(job, shift)),
    );
    return { ...shiftWakeUp(orders, shift), reject, run };
  },
  solution: ({ pieces, rejected }, shift) => ({
    pieces: shiftPieces(pieces, shift),
    ...(rejected && { rejected: shiftTimes(rejected, shift) }),
  }),
};
