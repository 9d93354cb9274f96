import * as z from "zod";
import { howMany, positive } from "../../modelling/fields.js";
import { jamming } from "../../problems/jamming/problem.js";
import { defineAdversary } from "../../simulator/adversary.js";

export const randomJams = defineAdversary(jamming, {
  name: "random",
  summary: "n Poisson packets of the given sizes at a load, and jams a mean gap apart",
  basis: "reconstructed",
  params: {
    n: howMany(1000),
    sizes: z.array(positive).min(1).default([1, 2, 4]),
    load: positive.default(1),
    gap: positive.default(5),
  },
  *play({ params: { n, sizes, load, gap }, random }) {
    const spacing = sizes.reduce((sum, size) => sum + size) / sizes.length / load;
    let [time, jam] = [0, random.exponential(gap)];
    for (let packet = 0; packet < n; packet++, time += random.exponential(spacing)) {
      for (; jam <= time; jam += random.exponential(gap)) yield { time: jam, jam: true };
      yield { time, size: random.pick(sizes) };
    }
    yield { time: jam, jam: true };
  },
});
