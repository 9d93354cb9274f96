import { howMany, nonNegative } from "../../modelling/fields.js";
import { bidirectional } from "../../problems/bidirectional/problem.js";
import { defineAdversary } from "../../simulator/adversary.js";

export const alternating = defineAdversary(bidirectional, {
  name: "alternating",
  summary: "Drives first-come to about n: vessels of alternating directions in quick succession",
  basis: "reconstructed",
  params: { n: howMany(12), gap: nonNegative.default(0.001) },
  setup: () => ({ segments: [1], headway: 0 }),
  *play({ params: { n, gap } }) {
    for (let vessel = 0; vessel < n; vessel++)
      yield { release: vessel * gap, direction: vessel % 2 === 0 ? "up" : "down" };
  },
});
