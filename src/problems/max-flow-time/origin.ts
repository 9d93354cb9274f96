import type { OriginRules } from "../../simulator/parts/origin.js";
import { overTime, shiftPieces } from "../shared/scheduling/shifts.js";
import type { MaxFlowTime } from "./model.js";

export const origin: OriginRules<MaxFlowTime> = {
  ...overTime,
  shortest({ speeds }) {
    const fastest = speeds.reduce((most, speed) => Math.max(most, speed));
    return ({ size }) => size / fastest;
  },
  solution: shiftPieces,
};
