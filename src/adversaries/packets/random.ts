import * as z from "zod";
import { howMany, positive } from "../../modelling/fields.js";
import { packets } from "../../problems/packets/problem.js";
import { defineAdversary } from "../../simulator/adversary.js";

export const randomTraffic = defineAdversary(packets, {
  name: "random",
  summary: "n packets at a Poisson rate a slot, with windows up to the span and log-uniform weights",
  basis: "reconstructed",
  params: {
    n: howMany(1000),
    rate: positive.min(1e-6).default(1.5),
    spread: z.number().min(1).max(1e100).default(10),
  },
  setup: () => ({ span: 4 }),
  *play({ setup: { span = 4 }, params: { n, rate, spread }, random }) {
    for (let [packet, time] = [0, 0]; packet < n; packet++, time += random.exponential(1 / rate)) {
      const release = Math.floor(time);
      yield { release, deadline: release + random.int(0, span - 1), weight: spread ** random() };
    }
  },
});
