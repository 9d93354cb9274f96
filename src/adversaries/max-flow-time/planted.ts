import { howMany } from "../../modelling/fields.js";
import { maxFlowTime } from "../../problems/max-flow-time/problem.js";
import type { Piece } from "../../problems/shared/scheduling/schedule.js";
import { defineAdversary } from "../../simulator/adversary.js";

export const planted = defineAdversary(maxFlowTime, {
  name: "planted",
  summary: "Random jobs that keep every machine busy for so many units of time, and whose optimum is 1",
  basis: "reconstructed",
  params: { units: howMany(30) },
  setup: () => ({ speeds: [1, 1, 1, 1, 2, 2, 4, 8] }),
  *play({ setup: { speeds }, params, random }) {
    const witness: Piece[] = [];
    for (let release = 0; release < params.units; release++)
      for (const [machine, speed] of speeds.entries()) {
        // The first jobs are whole, so that no schedule is better.
        const parts = release === 0 ? 1 : random.pick([1, 1, 2, 4, 8]);
        for (let part = 0; part < parts; part++) {
          yield { release, size: speed / parts };
          witness.push({
            job: witness.length,
            machine,
            start: release + part / parts,
            end: release + (part + 1) / parts,
          });
        }
      }
    return witness;
  },
});
