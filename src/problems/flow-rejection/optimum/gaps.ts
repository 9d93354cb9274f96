import { indexAbove } from "../../../base/structures/lists.js";

/** The idle times of one machine, in order. The last never ends. */
export class Gaps {
  private readonly starts = [0];
  private readonly ends = [Infinity];
  private steps = 0;

  constructor(private readonly preemptive: boolean) {}

  /** The gaps that were looked at or moved since this was last asked. */
  takeSteps(): number {
    const { steps } = this;
    this.steps = 0;
    return steps;
  }

  /** When a job would end if it took the earliest idle time that serves it; Infinity unless that is before `before`. */
  earliestEnd(release: number, size: number, before: number): number {
    const { starts, ends } = this;
    for (let gap = indexAbove(ends, release), left = size; ; gap++, this.steps++) {
      const start = Math.max(starts[gap], release);
      if (start + left >= before) return Infinity;
      if (start + left <= ends[gap]) return start + left;
      if (this.preemptive) left -= ends[gap] - start;
    }
  }

  /** Gives a job that idle time. */
  take(release: number, size: number): void {
    const { starts, ends } = this;
    let first = indexAbove(ends, release);
    let last = first;
    let left = size;
    for (; Math.max(starts[last], release) + left > ends[last]; last++) {
      if (this.preemptive) left -= ends[last] - Math.max(starts[last], release);
      else first++;
    }
    const end = Math.max(starts[last], release) + left;
    this.steps += (starts.length - last) / 8;
    if (starts[first] < release && first === last) {
      for (let gap = starts.length; gap > last; gap--) {
        starts[gap] = starts[gap - 1];
        ends[gap] = ends[gap - 1];
      }
      last++;
    }
    if (starts[first] < release) ends[first++] = release;
    starts[last] = end;
    const used = last - first + (end === ends[last] ? 1 : 0);
    if (used > 0) for (const list of [starts, ends]) list.splice(first, used);
  }
}
