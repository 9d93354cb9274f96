import type { OriginRules } from "../../simulator/parts/origin.js";
import type { LineMatching } from "./model.js";

export const origin: OriginRules<LineMatching> = {
  reading: ({ position }) => position,
  readingsIn: ({ servers }) => servers,
  setup: (setup, shift) => ({ ...setup, servers: Object.freeze(setup.servers.map(shift)) as number[] }),
  request: (request, shift) => ({ ...request, position: shift(request.position) }),
};
