import { mutationsOf } from "../../modelling/mutate.js";
import type { LineTsp } from "./model.js";

export const mutations = mutationsOf<LineTsp>({
  evaluations: 400_000,
  size: () => 7,
  fields: () => ({ release: { min: 0, max: 16, unit: "time" }, position: { min: -8, max: 8, unit: "time" } }),
});
