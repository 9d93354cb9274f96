import type { OriginRules } from "../../simulator/parts/origin.js";
import { overTime } from "../shared/scheduling/shifts.js";
import type { DelayedClairvoyance } from "./model.js";

export const origin: OriginRules<DelayedClairvoyance> = {
  ...overTime,
  shortest:
    () =>
    ({ size }) =>
      size,
  solution: (steps, shift) => steps.map((step) => ({ ...step, time: shift(step.time), offset: step.time })),
};
