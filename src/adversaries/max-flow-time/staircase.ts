import * as z from "zod";
import { maxFlowTime } from "../../problems/max-flow-time/problem.js";
import type { Piece } from "../../problems/shared/scheduling/schedule.js";
import { defineAdversary } from "../../simulator/adversary.js";

export const staircase = defineAdversary(maxFlowTime, {
  name: "staircase",
  summary:
    "Drives greedy to about m/2: with speeds that double, every unit of time brings one job of each speed's size",
  idea: "The speeds double, and each unit of time brings one job that suits each machine. Greedy leaves a machine idle until the next faster one is half a unit behind, so the backlogs grow into a staircase. The optimum gives every job to its own machine.",
  citation: "after Bansal and Cloostermans 2015",
  basis: "reconstructed",
  params: { machines: z.int().min(2).max(14).default(5) },
  setup: ({ params }) => ({ speeds: Array.from({ length: params.machines }, (_, machine) => 2 ** machine) }),
  *play({ setup: { speeds }, params }) {
    // Greedy leaves a machine idle until the next faster one is half a unit ahead. That takes exponentially long to build.
    const witness: Piece[] = [];
    for (let release = 0; release < 2 ** params.machines; release++) {
      for (const [machine, size] of speeds.entries()) {
        yield { release, size };
        witness.push({ job: witness.length, machine, start: release, end: release + 1 });
      }
    }
    return witness;
  },
});
