import * as z from "zod";
import { howMany, positive } from "../../modelling/fields.js";
import { jamming } from "../../problems/jamming/problem.js";
import { defineAdversary } from "../../simulator/adversary.js";
import { InputError } from "../../simulator/errors.js";
import { MAX_REQUESTS } from "../../simulator/limits.js";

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
    const jams = ((n - 1) * spacing) / gap;
    if (n + jams > MAX_REQUESTS)
      throw new InputError(
        `adversary "random": a gap of ${gap} makes about ${jams.toPrecision(2)} jams, and a run has at most ${MAX_REQUESTS} requests`,
      );
    let [time, jam] = [0, random.exponential(gap)];
    for (let packet = 0; packet < n; packet++, time += random.exponential(spacing)) {
      for (; jam <= time; jam += random.exponential(gap)) yield { time: jam, jam: true };
      yield { time, size: random.pick(sizes) };
    }
    yield { time: jam, jam: true };
  },
});
