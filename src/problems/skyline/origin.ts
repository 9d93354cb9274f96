import type { OriginRules } from "../../simulator/parts/origin.js";
import type { Skyline } from "./model.js";

export const origin: OriginRules<Skyline> = {
  reading: ({ start }) => start,
  request: (span, shift) => ({ ...span, start: shift(span.start), end: shift(span.end) }),
};
