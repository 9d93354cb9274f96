import { mutationsOf } from "../../modelling/mutate.js";
import type { DialARide } from "./model.js";

const PLACE = { min: -8, max: 8, unit: "time" };

export const mutations = mutationsOf<DialARide>({
  evaluations: 60_000,
  size: () => 4,
  fields: () => ({ release: { min: 0, max: 24, unit: "time" }, from: PLACE, to: PLACE }),
});
