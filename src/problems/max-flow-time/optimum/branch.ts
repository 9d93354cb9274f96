import { noLater } from "../../../base/numbers/rounding.js";
import type { Task } from "../../shared/scheduling/srpt.js";
import type { Assignment } from "./assignment.js";

/** The search recurses once for each job. */
export const MAX_BRANCHED_JOBS = 500;

/** Improves on `best` until it is optimal or has reached `enough`. */
export function branch(
  jobs: readonly Task[],
  speeds: readonly number[],
  start: Assignment,
  enough: number,
  mayContinue: () => boolean,
): { best: Assignment; proved: boolean } {
  const freeAt = speeds.map(() => 0);
  const machines: number[] = [];
  let [best, proved] = [start, true];
  function visit(job: number, flow: number): void {
    if (job === jobs.length) {
      best = { flow, machines: [...machines] };
      return;
    }
    const { release, size } = jobs[job];
    const options = speeds
      .map((speed, machine) => ({
        machine,
        speed,
        own: Math.max(0, freeAt[machine] - release) + size / speed,
      }))
      .sort((a, b) => a.own - b.own || a.speed - b.speed);
    for (const [rank, { machine, speed, own }] of options.entries()) {
      if (noLater(best.flow, Math.max(flow, own, enough))) return;
      if (rank > 0 && options[rank - 1].own === own && options[rank - 1].speed === speed) continue;
      proved &&= mayContinue();
      if (!proved) return;
      const before = freeAt[machine];
      [freeAt[machine], machines[job]] = [release + own, machine];
      visit(job + 1, Math.max(flow, own));
      freeAt[machine] = before;
    }
  }
  visit(0, 0);
  return { best, proved };
}
