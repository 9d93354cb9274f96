import * as z from "zod";
import { PHI } from "../../base/numbers/constants.js";
import { packets } from "../../problems/packets/problem.js";
import { defineAdversary } from "../../simulator/adversary.js";

export const edfTight = defineAdversary(packets, {
  name: "edf-tight",
  summary: "Four packets, of which EDF with this alpha sends two: ratio (3 + alpha)/(1 + alpha)",
  idea: "Two urgent packets are just too light for the policy's threshold. They expire while it sends two others that could have waited. The optimum sends all four.",
  citation: "after Chin, Chrobak, Fung, Jawor, Sgall and Tichý 2006",
  basis: "reconstructed",
  params: { alpha: z.number().min(1).default(PHI), epsilon: z.number().positive().lt(1).default(1e-6) },
  setup: () => ({ span: 4 }),
  *play({ params: { alpha, epsilon } }) {
    // The two urgent packets just miss the threshold, and expire while the other two are sent.
    const weights = [1 - epsilon, 1 - epsilon, 1, alpha];
    for (const [deadline, weight] of weights.entries()) yield { release: 0, deadline, weight };
  },
});
