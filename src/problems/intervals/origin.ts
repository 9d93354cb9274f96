import type { OriginRules } from "../../simulator/parts/origin.js";
import { shiftRelease } from "../shared/scheduling/shifts.js";
import type { Intervals } from "./model.js";

export const origin: OriginRules<Intervals> = {
  reading: ({ release }) => release,
  shortest:
    () =>
    ({ length }) =>
      length,
  request: shiftRelease,
};
