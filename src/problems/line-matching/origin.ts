import type { OriginRules } from "../../simulator/origin.js";
import type { LineMatching } from "./model.js";

export const origin: OriginRules<LineMatching> = {
  reading: ({ position }) => position,
  readingsIn: ({ servers }) => servers,
  setup: ({ servers }, shift) => ({ servers: Object.freeze(servers.map(shift)) as number[] }),
  request: ({ position }, shift) => ({ position: shift(position) }),
};
