import * as z from "zod";
import { maxFlowTime } from "../../problems/max-flow-time/problem.js";
import type { Piece } from "../../problems/shared/scheduling/schedule.js";
import { defineAdversary } from "../../simulator/adversary.js";

/** Group 0 is one machine, and group i has 2·4^(i − 1) at about half the speed of group i − 1. */
function groupsOf(levels: number): number[] {
  return Array.from({ length: levels + 1 }, (_, group) =>
    new Array<number>(group === 0 ? 1 : 2 * 4 ** (group - 1)).fill(group),
  ).flat();
}

/** A little more than 2, so that ties go to the faster machine. */
const SLOWDOWN = 2 + 1e-6;

export const smallFirst = defineAdversary(maxFlowTime, {
  name: "small-first",
  summary:
    "Drives greedy to levels + 1 at time 0: each size fills the faster machines, and leaves its own idle",
  idea: "There is one job for each machine, just as large as that is fast, and the smallest come first. Greedy puts each size on the faster machines, where it ends sooner, and leaves its own machines idle. The fastest gets a share of every size.",
  citation: "after Cho and Sahni 1980",
  basis: "reconstructed",
  params: { levels: z.int().min(1).max(7).default(3) },
  setup: ({ params }) => ({ speeds: groupsOf(params.levels).map((group) => SLOWDOWN ** -group) }),
  requires: ({ speeds }, { levels }) => speeds.length !== groupsOf(levels).length && "its own speeds",
  *play({ setup: { speeds }, params }) {
    const witness: Piece[] = [];
    for (const [machine, group] of [...groupsOf(params.levels).entries()].reverse()) {
      yield { release: 0, size: 2 ** -group };
      witness.push({ job: witness.length, machine, start: 0, end: 2 ** -group / speeds[machine] });
    }
    return witness;
  },
});
