import { noLater } from "../../base/numbers/rounding.js";
import type { OriginRules } from "../../simulator/parts/origin.js";
import { overTime, shiftPieces } from "../shared/scheduling/shifts.js";
import type { MachineMinimization } from "./model.js";

export const origin: OriginRules<MachineMinimization> = {
  ...overTime,
  shortest:
    () =>
    ({ size }) =>
      size,
  request(job, shift) {
    const { release, size, deadline } = job;
    // A window that fitted only within the rounding of far times must still fit.
    const [start, end] = [shift(release), shift(deadline)];
    return { ...job, release: start, deadline: noLater(start + size, end) ? end : start + size };
  },
  solution: shiftPieces,
};
