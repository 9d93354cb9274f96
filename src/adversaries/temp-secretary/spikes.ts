import * as z from "zod";
import { tempSecretary } from "../../problems/temp-secretary/problem.js";
import { defineAdversary } from "../../simulator/adversary.js";

/**
 * What no policy beats in expectation, in units of 1/γ. The optimum gets all but 1/r of the spikes, and all but 3/r of a full row of
 * ones. A policy gets 1, and π/4r for knowing how many spikes are left.
 */
export const forcedBy = (rarity: number): number =>
  (2 - 4 / rarity) / (1 + Math.PI / (4 * rarity) + rarity ** -3);

export const spikes = defineAdversary(tempSecretary, {
  name: "spikes",
  summary:
    "Forces a ratio near 2 on any policy with capacity 1, by many items of value 1 and a few of value rarity",
  idea: "Items of value 1 come so often that they could fill all the time. The rare spikes are together worth as much as that. A policy catches a spike only while it is free, so each moment earns the same whether it is spent on a small item or on waiting. The optimum knows when the spikes come, and has both.",
  citation: "after Fiat, Gorelik, Kaplan and Novgorodov 2015",
  basis: "reconstructed",
  params: { rarity: z.int().min(2).max(40).default(10) },
  setup: ({ params }) => ({ duration: params.rarity ** -3 }),
  requires: ({ capacity }) => capacity > 1 && "capacity=1",
  *play({ params: { rarity }, random }) {
    // In each duration there are r items, and in each r durations there is a spike.
    const times = Float64Array.from({ length: rarity ** 4 }, () => random()).sort();
    const values = random.shuffle([...times.keys()].map((item) => (item < rarity ** 2 ? rarity : 1)));
    for (const [item, time] of times.entries()) yield { time, value: values[item] };
  },
});
