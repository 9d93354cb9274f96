import * as z from "zod";
import { howMany } from "../../modelling/fields.js";
import { tempSecretary } from "../../problems/temp-secretary/problem.js";
import { defineAdversary } from "../../simulator/adversary.js";

export const randomTimes = defineAdversary(tempSecretary, {
  name: "random",
  summary:
    "n chosen values at uniform times. They are equal, uniform or heavy-tailed; with shortest < 1, durations vary",
  citation: "Fiat, Gorelik, Kaplan and Novgorodov 2015",
  basis: "published",
  params: {
    n: howMany(1000),
    values: z.enum(["equal", "uniform", "heavy"]).default("uniform"),
    shortest: z.number().min(0.001).max(1).default(1),
  },
  *play({ setup, params: { n, values, shortest }, random }) {
    const times = Float64Array.from({ length: n }, () => random()).sort();
    for (const [index, rank] of random.shuffle([...times.keys()]).entries()) {
      const value = { equal: 1, uniform: (rank + 1) / n, heavy: n / (rank + 1) }[values];
      yield {
        time: times[index],
        value,
        ...(shortest < 1 && { duration: Math.max(1e-9, setup.duration * random.between(shortest, 1)) }),
      };
    }
  },
});
