import { instant, sumOf, TOLERANCE } from "../../base/numbers/rounding.js";
import { firstIndex } from "../../base/structures/lists.js";
import type { DueTask } from "./model.js";

/** Room below this share of an instant is rounding. */
const DUST = 0.01;

/**
 * Horn's network. Time is cut into slices at all releases and deadlines. A job may put up to a slice's length into each
 * slice of its window, and a slice holds its length once for each machine. The flow is found by Dinic's algorithm.
 */
export class Network {
  readonly times: number[];
  /** Job j's window is the slices from `first[j]` on, one for each entry of `flows[j]`. */
  readonly first: number[];
  readonly last: number[];
  readonly flows: Float64Array[] = [];
  private readonly jobsIn: number[][] = [];
  private readonly left: number[];
  private readonly filled: number[];
  private readonly dust: number[];
  private machines = 0;
  private jobLevels = new Int32Array();
  private sliceLevels = new Int32Array();

  constructor(private readonly jobs: readonly DueTask[]) {
    const times = [...new Set(jobs.flatMap(({ release, deadline }) => [release, deadline]))].sort(
      (a, b) => a - b,
    );
    const sliceAt = (time: number): number => firstIndex(times.length, (at) => times[at] >= time);
    this.times = times;
    this.first = jobs.map(({ release }) => sliceAt(release));
    this.last = jobs.map(({ deadline }) => sliceAt(deadline));
    this.left = jobs.map(({ size }) => size);
    this.filled = times.map(() => 0);
    this.dust = times.slice(1).map((end) => DUST * instant(end));
  }

  get arcs(): number {
    return sumOf(this.jobs.keys(), (job) => this.last[job] - this.first[job]);
  }

  lengthOf(slice: number): number {
    return this.times[slice + 1] - this.times[slice];
  }

  /** Raises the flow to a maximum for so many machines, and says whether all work fits; undefined if it is told to stop. */
  fill(machines: number, mayContinue: () => boolean): boolean | undefined {
    if (this.flows.length === 0) this.connect();
    this.machines = machines;
    while (this.layer()) {
      if (!mayContinue()) return undefined;
      this.saturate();
    }
    return !this.jobs.some((_, job) => this.isShort(job));
  }

  /** After a fill that failed: the machines needed for the work that must lie in the slices that it could still reach. */
  needed(): number {
    const outside = [0];
    let [length, horizon] = [0, 0];
    for (let slice = 0; slice + 1 < this.times.length; slice++) {
      const isInside = this.sliceLevels[slice] > 0;
      outside.push(outside[slice] + (isInside ? 0 : this.lengthOf(slice)));
      if (isInside) [length, horizon] = [length + this.lengthOf(slice), this.times[slice + 1]];
    }
    const work = sumOf(this.jobs.keys(), (job) =>
      Math.max(
        0,
        this.jobs[job].size -
          (outside[this.last[job]] - outside[this.first[job]]) -
          instant(Math.min(horizon, this.jobs[job].deadline)),
      ),
    );
    return length > 0 ? Math.ceil((work / length) * (1 - TOLERANCE)) : 0;
  }

  private connect(): void {
    for (const _ of this.times) this.jobsIn.push([]);
    for (const job of this.jobs.keys()) {
      this.flows.push(new Float64Array(this.last[job] - this.first[job]));
      for (let slice = this.first[job]; slice < this.last[job]; slice++) this.jobsIn[slice].push(job);
    }
  }

  private isShort(job: number): boolean {
    return this.left[job] > 2 * instant(this.jobs[job].deadline);
  }

  private clean(room: number, slice: number): number {
    return room > this.dust[slice] ? room : 0;
  }

  private spare(slice: number): number {
    return this.clean(this.machines * this.lengthOf(slice) - this.filled[slice], slice);
  }

  /** Numbers the nodes by their distance from the jobs that are short, and says whether a slice with room was reached. */
  private layer(): boolean {
    const jobLevels = new Int32Array(this.jobs.length);
    const sliceLevels = new Int32Array(this.times.length);
    [this.jobLevels, this.sliceLevels] = [jobLevels, sliceLevels];
    const queue = [...this.jobs.keys()].filter((job) => this.isShort(job));
    for (const job of queue) jobLevels[job] = 1;
    let isOpen = false;
    for (const job of queue) {
      for (let slice = this.first[job]; slice < this.last[job]; slice++) {
        if (
          sliceLevels[slice] > 0 ||
          this.clean(this.lengthOf(slice) - this.flows[job][slice - this.first[job]], slice) === 0
        )
          continue;
        sliceLevels[slice] = jobLevels[job] + 1;
        isOpen ||= this.spare(slice) > 0;
        for (const other of this.jobsIn[slice]) {
          if (jobLevels[other] > 0 || this.clean(this.flows[other][slice - this.first[other]], slice) === 0)
            continue;
          jobLevels[other] = sliceLevels[slice] + 1;
          queue.push(other);
        }
      }
    }
    return isOpen;
  }

  /** Pushes along ascending levels until no such path is left. */
  private saturate(): void {
    const { flows, first, last, jobLevels, sliceLevels, jobsIn } = this;
    const [nextSlice, nextJob] = [[...first], new Int32Array(this.times.length)];
    const fromSlice = (slice: number, offered: number): number => {
      let sent = Math.min(offered, this.spare(slice));
      this.filled[slice] += sent;
      for (; sent < offered && nextJob[slice] < jobsIn[slice].length; nextJob[slice]++) {
        const job = jobsIn[slice][nextJob[slice]];
        const held =
          jobLevels[job] === sliceLevels[slice] + 1 ? this.clean(flows[job][slice - first[job]], slice) : 0;
        const wanted = offered - sent;
        const moved = held > 0 ? fromJob(job, Math.min(held, wanted)) : 0;
        flows[job][slice - first[job]] -= moved;
        if (moved === wanted) return offered;
        sent += moved;
      }
      return sent;
    };
    const fromJob = (job: number, offered: number): number => {
      let sent = 0;
      for (; nextSlice[job] < last[job]; nextSlice[job]++) {
        const slice = nextSlice[job];
        const room =
          sliceLevels[slice] === jobLevels[job] + 1
            ? this.clean(this.lengthOf(slice) - flows[job][slice - first[job]], slice)
            : 0;
        const wanted = offered - sent;
        const moved = room > 0 ? fromSlice(slice, Math.min(room, wanted)) : 0;
        flows[job][slice - first[job]] += moved;
        if (moved >= wanted) return offered;
        sent += moved;
      }
      return sent;
    };
    for (const job of this.jobs.keys())
      if (jobLevels[job] === 1) this.left[job] -= fromJob(job, this.left[job]);
  }
}
