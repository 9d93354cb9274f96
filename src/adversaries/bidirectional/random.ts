import * as z from "zod";
import { howMany, positive } from "../../modelling/fields.js";
import { bidirectional } from "../../problems/bidirectional/problem.js";
import { defineAdversary } from "../../simulator/adversary.js";

export const randomTraffic = defineAdversary(bidirectional, {
  name: "random",
  summary:
    "n Poisson vessels, rate of them in the longest transit time, each going up with probability upShare",
  basis: "reconstructed",
  params: { n: howMany(20), rate: positive.default(0.6), upShare: z.number().min(0).max(1).default(0.5) },
  *play({ setup, params: { n, rate, upShare }, random }) {
    const gap = Math.max(...setup.segments) / rate;
    for (let [vessel, release] = [0, 0]; vessel < n; vessel++, release += random.exponential(gap))
      yield { release, direction: random.chance(upShare) ? "up" : "down" };
  },
});
