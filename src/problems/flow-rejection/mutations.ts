import { mutationsOf } from "../../modelling/mutate.js";
import type { FlowRejection } from "./model.js";

export const mutations = mutationsOf<FlowRejection>({
  evaluations: 60_000,
  size: () => 7,
  fields: () => ({
    release: { min: 0, max: 20, unit: "time", shifts: true },
    sizes: { min: 1e-3, max: 30, unit: "time" },
  }),
  draw: (value, { machines }) => ({
    release: value("release"),
    sizes: Array.from({ length: machines }, () => value("sizes")),
  }),
});
