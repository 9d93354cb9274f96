import { noLater } from "../../../base/numbers/rounding.js";
import type { Instance } from "../../../simulator/problem.js";
import type { Piece } from "../../shared/scheduling/schedule.js";
import type { Task } from "../../shared/scheduling/srpt.js";
import type { MakeToOrder } from "../model.js";
import { deliverAll } from "./deliveries.js";

/** Runs a job in the gaps that a machine's pieces, sorted by time, leave from its release on. */
function intoGaps(taken: readonly Piece[], job: number, machine: number, { release, size }: Task): Piece[] {
  const pieces: Piece[] = [];
  let [start, left] = [release, size];
  for (const busy of taken) {
    if (noLater(start + left, busy.start) || left === 0) break;
    if (start < busy.start) {
      pieces.push({ job, machine, start, end: busy.start });
      left -= busy.start - start;
    }
    start = Math.max(start, busy.end);
  }
  return [...pieces, { job, machine, start, end: start + left }];
}

const endOf = (pieces: readonly Piece[]): number => pieces[pieces.length - 1].end;

/**
 * The best schedule without migration, if it is cheaper than `cost`. Some fixed order of priority is optimal: that of
 * the deliveries. So the search appends jobs to such an order, each on some machine.
 */
export function branchOnPriorities(
  instance: Instance<MakeToOrder>,
  byCustomer: readonly (readonly number[])[],
  start: number,
  mayContinue: () => boolean,
): { pieces?: Piece[]; cost: number; proved: boolean } {
  const { setup, requests } = instance;
  const best: { pieces?: Piece[]; cost: number; proved: boolean } = { cost: start, proved: true };
  const ends = requests.map(() => 0);
  function visit(machines: readonly Piece[][], left: readonly number[], latest: number): void {
    best.proved &&= mayContinue();
    if (!best.proved) return;
    const usable = machines.length < setup.machines ? [...machines, []] : machines;
    const options = left.flatMap((job) => {
      const ways = usable.map((taken, machine) => intoGaps(taken, job, machine, requests[job]));
      ends[job] = Math.max(latest, Math.min(...ways.map(endOf)));
      // Taking the jobs in the order of their completions delays none of them.
      return ways.filter((pieces) => noLater(latest, endOf(pieces)));
    });
    const { cost } = deliverAll(instance, byCustomer, ends);
    if (noLater(best.cost, cost)) return;
    if (left.length === 0) Object.assign(best, { cost, pieces: machines.flat() });
    for (const pieces of options.sort((a, b) => endOf(a) - endOf(b))) {
      const [{ job, machine }] = pieces;
      ends[job] = endOf(pieces);
      const next = machines.toSpliced(
        machine,
        1,
        [...usable[machine], ...pieces].sort((a, b) => a.start - b.start || a.end - b.end),
      );
      visit(
        next,
        left.filter((other) => other !== job),
        endOf(pieces),
      );
    }
  }
  visit([], [...requests.keys()], 0);
  return best;
}
