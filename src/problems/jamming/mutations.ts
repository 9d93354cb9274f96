import { mutationsOf } from "../../modelling/mutate.js";
import type { Jamming } from "./model.js";

/** A single short input shows mostly the additive term, and may well have an infinite ratio. An asymptotic search does not. */
export const mutations = mutationsOf<Jamming>({
  evaluations: 800_000,
  size: () => 14,
  fields: ({ horizon = 16, speed }) => ({
    time: { min: 0, max: horizon, unit: "time", shifts: true },
    size: { min: 1, max: 4 * speed, unit: "time" },
  }),
  draw: (value, _, random) =>
    random.chance(0.4)
      ? { time: value("time"), jam: true }
      : { time: value("time") * random.int(0, 1), size: value("size") },
  flip: ({ time, jam }) => (jam ? { time, size: 1 } : { time, jam: true }),
});
