import type { OriginRules } from "../../simulator/parts/origin.js";
import { shiftWakeUp } from "../shared/scheduling/shifts.js";
import type { Jamming } from "./model.js";

export const origin: OriginRules<Jamming> = {
  reading: ({ time }) => time,
  readingsIn: ({ horizon }) => (horizon === undefined ? [] : [horizon]),
  shortest:
    ({ speed }) =>
    ({ size }) =>
      size && size / speed,
  setup: (setup, shift) =>
    setup.horizon === undefined ? setup : { ...setup, horizon: shift(setup.horizon) },
  request: (request, shift) => ({ ...request, time: shift(request.time) }),
  decision: (decision, shift) =>
    decision && typeof decision === "object" ? shiftWakeUp(decision, shift) : decision,
  solution: (starts, shift) => starts.map((start) => (start === null ? null : shift(start))),
};
