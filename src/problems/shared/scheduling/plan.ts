import { Total } from "../../../base/numbers/rounding.js";
import { orderOf } from "../../../base/structures/lists.js";
import type { Piece } from "./schedule.js";
import { runShortestFirst } from "./srpt.js";

/** A job on unrelated machines. Its size is Infinity where it cannot run. With preemption, all weights must be 1, as they are by default. */
export interface UnrelatedJob {
  readonly release: number;
  readonly sizes: readonly number[];
  readonly weight?: number;
}

/** A schedule, as the machine and the completion time of each job. */
export class Plan {
  constructor(
    readonly jobs: readonly UnrelatedJob[],
    readonly machineOf: Int32Array = new Int32Array(jobs.length),
    readonly ends: Float64Array = new Float64Array(jobs.length),
  ) {}

  /** The part for some consecutive jobs. What is written there is written here. */
  part(from: number, to: number): Plan {
    return new Plan(
      this.jobs.slice(from, to),
      this.machineOf.subarray(from, to),
      this.ends.subarray(from, to),
    );
  }

  flow(from = 0, to = this.jobs.length): number {
    const total = new Total();
    for (let job = from; job < to; job++)
      total.add((this.jobs[job].weight ?? 1) * (this.ends[job] - this.jobs[job].release));
    return total.value;
  }

  /** The jobs of each machine: by release with preemption, where SRPT does the rest, and otherwise as they run. */
  queues(preemptive: boolean): number[][] {
    const queues = (this.jobs[0]?.sizes ?? []).map((): number[] => []);
    for (const job of orderOf(this.jobs.length, (each) => (preemptive ? each : this.ends[each])))
      queues[this.machineOf[job]].push(job);
    return queues;
  }

  /** Runs each machine's jobs as early as possible, and tells of every stretch of work. No flow time in total is added. */
  run(
    preemptive: boolean,
    onWork?: (job: number, machine: number, start: number, end: number) => void,
  ): void {
    const { jobs, ends } = this;
    this.queues(preemptive).forEach((queue, machine) => {
      if (preemptive) {
        const tasks = queue.map((job) => ({ release: jobs[job].release, size: jobs[job].sizes[machine] }));
        runShortestFirst(tasks, "remaining", (task, start, end) => {
          ends[queue[task]] = end;
          onWork?.(queue[task], machine, start, end);
        });
        return;
      }
      let free = 0;
      for (const job of queue) {
        const start = Math.max(free, jobs[job].release);
        ends[job] = free = start + jobs[job].sizes[machine];
        onWork?.(job, machine, start, free);
      }
    });
  }

  pieces(preemptive: boolean): Piece[] {
    const pieces: { -readonly [Field in keyof Piece]: Piece[Field] }[] = [];
    this.run(preemptive, (job, machine, start, end) => {
      const last = pieces.at(-1);
      if (last?.job === job) last.end = end;
      else pieces.push({ job, machine, start, end });
    });
    return pieces;
  }
}
