import * as z from "zod";
import type { Skyline } from "../../problems/skyline/model.js";
import { skyline } from "../../problems/skyline/problem.js";
import { defineAdversary } from "../../simulator/adversary.js";

const withoutSets = ({ permutation }: Skyline["setup"]): string | false => permutation && "permutation=false";

export const doubling = defineAdversary(skyline, {
  name: "doubling",
  summary: "Forces more than ½·log₂(ℓmax/ℓmin) on any policy, with nested intervals of doubling length",
  citation: "after Erlebach, Liu, Liu, Shalom, Wong and Zaks 2017",
  basis: "reconstructed",
  adaptive: true,
  params: { doublings: z.int().min(1).max(500).default(8) },
  requires: withoutSets,
  *play({ params: { doublings } }) {
    // All overlap, so one of them gets a colour above L. The policy then pays that colour on the longest so far.
    let count = 0;
    while ((yield { start: 0, end: 2 ** count++ }).colour <= doublings);
    return Array.from({ length: count }, (_, index) => count - index);
  },
});

export const greedyTight = defineAdversary(skyline, {
  name: "greedy-tight",
  summary: "k unit intervals under one of length k: about k/2 on greedy",
  basis: "reconstructed",
  params: { k: z.int().min(1).max(10_000).default(16) },
  requires: withoutSets,
  *play({ params: { k } }) {
    for (let copy = 0; copy < k; copy++) yield { start: 0, end: 1 };
    yield { start: 0, end: k };
    return Array.from({ length: k + 1 }, (_, index) => k + 1 - index);
  },
});
