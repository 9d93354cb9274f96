import { figure } from "../../base/text.js";
import { listed, orders } from "../../modelling/words.js";
import type { Words } from "../../simulator/parts/words.js";
import type { MaxFlowTime } from "./model.js";

export const description =
  "Jobs arrive over time, and each goes for good to one of several machines of different speeds. The cost is the longest time that any job spends between its release and its end.";

export const knownAs = ["maximum flow time", "related machines", "load balancing", "dynamic pricing"];

export const words = (): Words<MaxFlowTime> => ({
  request: ({ size }) => `job of size ${figure(size)}`,
  decision: ({ dispatch = [], wakeAt }) =>
    orders([listed(dispatch.map(({ job, machine }) => `sends #${job} to machine ${machine}`))], wakeAt),
});
