import * as z from "zod";
import { machineMinimization } from "../../problems/machine-minimization/problem.js";
import { defineAdversary } from "../../simulator/adversary.js";

export const nested = defineAdversary(machineMinimization, {
  name: "nested",
  summary:
    "Chains of α-tight jobs, each within the laxity of the one before, so that a chain fits on one machine",
  idea: "Each job fills the share α of its window, and the next one's whole window fits into the time that it has to spare. So one machine runs a whole chain, the innermost job first, although all its windows overlap.",
  citation: "after Chen, Megow and Schewior 2016",
  basis: "reconstructed",
  params: {
    depth: z.int().min(1).max(200).default(12),
    alpha: z.number().min(0.01).max(0.99).default(0.5),
    chains: z.int().min(1).max(1000).default(2),
    /** Whether a window lies anywhere in the one before. Doubles can hold a deep chain only if all start at 0. */
    scattered: z.boolean().default(false),
  },
  requires: (_, { depth, alpha, scattered }) =>
    (1 - alpha) ** (1 - depth) > (scattered ? 1e9 : 1e100) &&
    "a smaller depth, so that doubles can hold its times",
  *play({ params: { depth, alpha, chains, scattered }, random }) {
    const jobs = [];
    for (let chain = 0; chain < chains; chain++)
      for (let [level, release] = [depth - 1, 0]; level >= 0; level--) {
        const window = (1 - alpha) ** -level;
        jobs.push({ release, size: alpha * window, deadline: release + window });
        if (scattered) release += random.between(0, alpha * window);
      }
    yield* jobs.sort((a, b) => a.release - b.release);
  },
});
