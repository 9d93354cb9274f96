import { howMany, positive } from "../../modelling/fields.js";
import { dialARide } from "../../problems/dial-a-ride/problem.js";
import { defineAdversary } from "../../simulator/adversary.js";

export const randomRides = defineAdversary(dialARide, {
  name: "random",
  summary: "n rides at a Poisson rate, between uniform points within a radius of the origin",
  basis: "reconstructed",
  params: { n: howMany(7), rate: positive.default(0.1), radius: positive.default(10) },
  *play({ params: { n, rate, radius }, random }) {
    for (let [ride, release] = [0, 0]; ride < n; ride++) {
      release += random.exponential(1 / rate);
      yield { release, from: random.between(-radius, radius), to: random.between(-radius, radius) };
    }
  },
});
