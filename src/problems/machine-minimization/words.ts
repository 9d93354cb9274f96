import { figure } from "../../base/text.js";
import { named, orders } from "../../modelling/words.js";
import type { Words } from "../../simulator/parts/words.js";
import type { MachineMinimization } from "./model.js";

export const description =
  "Jobs arrive over time, and each must be finished by its deadline; it may be interrupted and moved to another machine. The cost is the most machines that are ever busy at once.";

export const knownAs = ["machine minimisation", "deadline scheduling", "real-time scheduling"];

export const words = (): Words<MachineMinimization> => ({
  request: ({ size, deadline }) => `job of size ${figure(size)}, due at ${figure(deadline)}`,
  decision: ({ run, wakeAt }) => orders([run && `runs ${named(run) || "nothing"}`], wakeAt),
});
