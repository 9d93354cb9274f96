import * as z from "zod";
import type { Skyline } from "../../problems/skyline/model.js";
import { skyline } from "../../problems/skyline/problem.js";
import { defineAdversary } from "../../simulator/adversary.js";

const withoutSets = ({ permutation }: Skyline["setup"]): string | false => permutation && "permutation=false";

export const doubling = defineAdversary(skyline, {
  name: "doubling",
  summary: "Forces more than ½·log₂(ℓmax/ℓmin) on any policy, with nested intervals of doubling length",
  idea: "All intervals start at 0, and each is twice as long as the one before. They all overlap, so one of them gets a high colour, and the input stops there: the policy pays that colour along the longest interval. The optimum gives the longest ones the lowest colours.",
  citation: "after Erlebach, Liu, Liu, Shalom, Wong and Zaks 2017",
  basis: "reconstructed",
  adaptive: true,
  params: { doublings: z.int().min(1).max(500).default(8) },
  requires: withoutSets,
  *play({ params: { doublings }, explain }) {
    // All overlap, so one of them gets a colour above L.
    let count = 0;
    while ((yield { start: 0, end: 2 ** count++ }).colour <= doublings);
    explain(
      `A colour above ${doublings} is used, so the input ends. The policy pays it along the longest interval, which the optimum puts at the bottom.`,
    );
    return Array.from({ length: count }, (_, index) => count - index);
  },
});

export const greedyTight = defineAdversary(skyline, {
  name: "greedy-tight",
  summary: "k unit intervals under one of length k: about k/2 on greedy",
  idea: "k short intervals take the low colours, and the long one that comes last must lie above them all. The optimum puts the long one at the bottom.",
  basis: "reconstructed",
  params: { k: z.int().min(1).max(10_000).default(16) },
  requires: withoutSets,
  *play({ params: { k } }) {
    for (let copy = 0; copy < k; copy++) yield { start: 0, end: 1 };
    yield { start: 0, end: k };
    return Array.from({ length: k + 1 }, (_, index) => k + 1 - index);
  },
});
