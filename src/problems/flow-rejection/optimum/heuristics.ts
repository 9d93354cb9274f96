import type { Piece } from "../../../scheduling/schedule.js";
import { Heap } from "../../../structures/heap.js";
import { SearchTree } from "../../../structures/search-tree.js";
import type { Job } from "../model.js";
import { quickest } from "./bounds.js";

interface Gap {
  readonly start: number;
  readonly end: number;
}

/** The idle times of one machine. The last gap never ends. */
class Gaps {
  private readonly gaps = new SearchTree<Gap>(
    (a, b) => a.start - b.start,
    ({ start, end }) => Math.min(end - start, 1e250),
  );

  constructor() {
    this.gaps.add({ start: 0, end: Infinity });
  }

  /** The earliest stretches from `release` on that make up `size`; just one without preemption. */
  find(release: number, size: number, preemptive: boolean, before: number): Gap[] | undefined {
    const stretches: Gap[] = [];
    let gap = this.gaps.first(({ end }) => end > release) as Gap;
    for (let left = size; ; ) {
      const start = Math.max(gap.start, release);
      if (start + left >= before) return undefined;
      if (start + left <= gap.end) return [...stretches, { start, end: start + left }];
      if (preemptive) {
        stretches.push({ start, end: gap.end });
        left -= gap.end - start;
      }
      const passed = gap.start;
      gap = this.gaps.firstWeighing(preemptive ? 0 : size, (later) => later.start > passed) as Gap;
    }
  }

  take({ start, end }: Gap): void {
    if (end === start) return;
    const gap = this.gaps.last((each) => each.start <= start) as Gap;
    this.gaps.delete(gap);
    if (gap.start < start) this.gaps.add({ start: gap.start, end: start });
    if (end < gap.end) this.gaps.add({ start: end, end: gap.end });
  }
}

/** A good schedule: each job in turn takes the idle time in which it ends first. */
export function insertInOrder(order: readonly Job[], preemptive: boolean): Piece[] {
  const machines = (order[0]?.sizes ?? []).map(() => new Gaps());
  const pieces: Piece[] = [];
  for (const job of order) {
    const { id, release, sizes } = job;
    const ideal = release + quickest(job);
    let best = { machine: 0, end: Infinity, stretches: [] as Gap[] };
    for (let machine = 0; machine < sizes.length && best.end > ideal; machine++) {
      const stretches = machines[machine].find(release, sizes[machine], preemptive, best.end);
      if (stretches) best = { machine, stretches, end: stretches[stretches.length - 1].end };
    }
    for (const { start, end } of best.stretches) {
      machines[best.machine].take({ start, end });
      pieces.push({ job: id, machine: best.machine, start, end });
    }
  }
  return pieces;
}

/**
 * A good schedule without preemption: whenever a machine is free, the shortest waiting job goes where it ends first.
 * It comes in stretches of at least so many jobs, between which all machines are idle.
 */
export function* listSchedule(jobs: readonly Job[], stretch: number): Generator<Piece[]> {
  const freeAt = jobs[0].sizes.map(() => 0);
  const least = jobs.map(quickest);
  const waiting = new Heap<Job>((a, b) => least[a.id] - least[b.id] || a.id - b.id);
  let pieces: Piece[] = [];
  for (let next = 0; next < jobs.length || waiting.size > 0; ) {
    if (
      pieces.length >= stretch &&
      waiting.size === 0 &&
      freeAt.every((free) => free <= jobs[next].release)
    ) {
      yield pieces;
      pieces = [];
    }
    const time = Math.max(
      freeAt.reduce((first, free) => Math.min(first, free)),
      waiting.size === 0 ? jobs[next].release : 0,
    );
    while (next < jobs.length && jobs[next].release <= time) waiting.push(jobs[next++]);
    const { id, release, sizes } = waiting.pop() as Job;
    const endOn = (machine: number): number => Math.max(freeAt[machine], release) + sizes[machine];
    const machine = sizes.reduce((best, _, each) => (endOn(each) < endOn(best) ? each : best), 0);
    pieces.push({ job: id, machine, start: Math.max(freeAt[machine], release), end: endOn(machine) });
    freeAt[machine] = endOn(machine);
  }
  yield pieces;
}
