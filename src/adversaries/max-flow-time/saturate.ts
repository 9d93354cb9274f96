import * as z from "zod";
import { sumOf } from "../../base/numbers/rounding.js";
import { positive } from "../../modelling/fields.js";
import { maxFlowTime } from "../../problems/max-flow-time/problem.js";
import type { Piece } from "../../problems/shared/scheduling/schedule.js";
import type { Task } from "../../problems/shared/scheduling/srpt.js";
import { defineAdversary } from "../../simulator/adversary.js";

const FAST = 4;
const MAX_STEPS = 1000;

// The input is built against two-threshold with the guess 1, whose loads it works out as it goes.
export const saturate = defineAdversary(maxFlowTime, {
  name: "saturate",
  summary:
    "Makes two-threshold give up the right guess 1: small jobs keep the fast machines at alpha, so that large ones pile up to beta",
  idea: "Small jobs keep the fast machines filled to the lower threshold. Large jobs, which only those machines can run in time, then pile up to the upper one. The optimum keeps the small jobs on the slow machines.",
  basis: "reconstructed",
  params: {
    alpha: positive.max(100).default(1),
    beta: positive.max(100).default(2),
    slow: z.int().min(1).max(10_000).default(150),
    fast: z.int().min(1).max(1000).default(4),
    warmUp: z.int().min(0).max(MAX_STEPS).default(20),
  },
  setup: ({ params: { slow, fast } }) => ({
    speeds: [...new Array<number>(slow).fill(1), ...new Array<number>(fast).fill(FAST)],
  }),
  requires: ({ speeds }, { slow, fast }) => speeds.length !== slow + fast && "its own speeds",
  *play({ setup: { speeds }, params: { alpha, beta, slow, fast, warmUp } }) {
    let loads = speeds.map(() => 0);
    const witness: Piece[] = [];
    const [freeAt, turns] = [speeds.map(() => 0), { small: 0, large: 0 }];
    const firstBelow = (limit: number, from: number): number =>
      loads.findIndex((load, machine) => machine >= from && load < limit);

    function job(release: number, size: number): Task {
      const from = size > 1 ? slow : 0;
      const taken = [firstBelow(alpha, from), firstBelow(beta, from)].find((machine) => machine >= 0);
      if (taken !== undefined) loads[taken] += size / speeds[taken];
      // The optimum deals the small jobs round the slow machines, and the large ones round the fast.
      const machine = size > 1 ? slow + (turns.large++ % fast) : turns.small++ % slow;
      const start = Math.max(release, freeAt[machine]);
      freeAt[machine] = start + size / speeds[machine];
      witness.push({ job: witness.length, machine, start, end: freeAt[machine] });
      return { release, size };
    }

    for (let step = 0; step < MAX_STEPS; step++) {
      const time = step / 2;
      loads = loads.map((load) => Math.max(0, load - 1 / 2));
      for (let count = 0; count < slow; count++) yield job(time, 1 / 2);
      if (step < warmUp) continue;
      while (firstBelow(alpha, 0) >= 0) yield job(time, 1 / 2);
      for (let count = 0; count < fast; count++) yield job(time, 2);
      const room = sumOf(loads.slice(slow), (load) => Math.max(0, Math.ceil(2 * (beta - load))));
      if (room >= fast) continue;
      for (let count = 0; count < fast; count++) yield job(time, 2);
      break;
    }
    return witness;
  },
});
