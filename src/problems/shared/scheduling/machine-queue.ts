import { KeyHeap } from "../../../base/structures/key-heap.js";

/** What the queues of one schedule share. */
export interface Books {
  readonly preemptive: boolean;
  /** No machine may work later than this. */
  readonly deadline: number;
  readonly releases: Float64Array;
  readonly weights: Float64Array;
  readonly ends: Float64Array;
  readonly machineOf: Int32Array;
}

const waiting = new KeyHeap();

/** The jobs of one machine, in the order of `Plan.queues`. A change is worked out only as far as its effect reaches. */
export class MachineQueue {
  /** For each index, when the machine would be through with the jobs up to there. */
  readonly through: number[] = [];
  readonly jobs: number[] = [];
  /** The last proposal: the indexes that it replaces, and what it puts there. */
  private from = 0;
  private to = 0;
  private count = 0;
  private readonly newJobs: number[] = [];
  private readonly newThrough: number[] = [];
  private readonly newEnds: number[] = [];

  constructor(
    private readonly books: Books,
    private readonly machine: number,
    private readonly sizes: Float64Array,
    jobs: readonly number[],
  ) {
    for (const job of jobs) {
      this.jobs.push(job);
      this.through.push(0);
    }
    this.propose(0, jobs.length, jobs);
    this.accept();
  }

  /** The work that the last proposal took. */
  get work(): number {
    return this.count * (this.books.preemptive ? 4 : 1);
  }

  /** What it would add to the flow time to put `middle` in the indexes from `from` to before `to`. */
  propose(from: number, to: number, middle: readonly number[]): number {
    const { jobs, through } = this;
    const { preemptive, releases, weights, ends, deadline } = this.books;
    let first = from;
    // SRPT may interleave all the jobs of a busy period.
    if (preemptive) {
      const next = Math.min(
        middle.length > 0 ? releases[middle[0]] : Infinity,
        from < jobs.length ? releases[jobs[from]] : Infinity,
      );
      for (let time = next; first > 0 && through[first - 1] > time; ) time = releases[jobs[--first]];
    }
    this.count = 0;
    let free = first > 0 ? through[first - 1] : 0;
    for (let at = first; at < from; at++) free = this.append(jobs[at], free);
    for (let at = 0; at < middle.length; at++) free = this.append(middle[at], free);
    let last = to;
    for (; last < jobs.length; last++) {
      const before = last > 0 ? through[last - 1] : 0;
      if (Math.max(free, before) <= releases[jobs[last]] || (free === before && !preemptive)) break;
      free = this.append(jobs[last], free);
    }
    this.from = first;
    this.to = last;
    if (preemptive) this.runShortestFirst();
    const newEnds = preemptive ? this.newEnds : this.newThrough;
    let change = 0;
    for (let at = 0; at < this.count; at++)
      change += weights[this.newJobs[at]] * (newEnds[at] - releases[this.newJobs[at]]);
    for (let at = first; at < last; at++) change -= weights[jobs[at]] * (ends[jobs[at]] - releases[jobs[at]]);
    return free > deadline ? Infinity : change;
  }

  accept(): void {
    const { jobs, through, from, to, count, newJobs, newThrough } = this;
    const { preemptive, ends, machineOf } = this.books;
    for (let held = to - from; held < count; held++) {
      jobs.splice(from, 0, 0);
      through.splice(from, 0, 0);
    }
    if (count < to - from) {
      jobs.splice(from, to - from - count);
      through.splice(from, to - from - count);
    }
    for (let at = 0; at < count; at++) {
      jobs[from + at] = newJobs[at];
      through[from + at] = newThrough[at];
      ends[newJobs[at]] = preemptive ? this.newEnds[at] : newThrough[at];
      machineOf[newJobs[at]] = this.machine;
    }
  }

  private append(job: number, free: number): number {
    const end = Math.max(free, this.books.releases[job]) + this.sizes[job];
    this.newJobs[this.count] = job;
    this.newEnds[this.count] = end;
    this.newThrough[this.count++] = end;
    return end;
  }

  private runShortestFirst(): void {
    const { newJobs, newEnds, count, sizes } = this;
    const { releases } = this.books;
    for (let next = 0, time = 0; next <= count; next++) {
      const arrival = next < count ? releases[newJobs[next]] : Infinity;
      while (waiting.size > 0 && time + waiting.topKey <= arrival) {
        time += waiting.topKey;
        newEnds[waiting.pop()] = time;
      }
      if (next === count) return;
      if (waiting.size > 0) waiting.lowerTopKey(waiting.topKey - (arrival - time));
      waiting.push(next, sizes[newJobs[next]]);
      time = arrival;
    }
  }
}
