import type { OriginRules } from "../../simulator/parts/origin.js";
import { overTime } from "../shared/scheduling/shifts.js";
import type { Bidirectional } from "./model.js";

export const origin: OriginRules<Bidirectional> = {
  ...overTime,
  shortest({ segments, headway }) {
    const least = Math.min(...segments, headway || Infinity);
    return () => least;
  },
  solution: (entries, shift) => entries.map((times) => times.map(shift)),
};
