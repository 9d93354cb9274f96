import { earlier } from "../../base/numbers/rounding.js";
import { SearchTree } from "../../base/structures/search-tree.js";
import type { Job, Orders, ShopView } from "../../problems/flow-rejection/model.js";

export interface Entry {
  readonly job: Job;
  /** The time that the job still needs. */
  readonly size: number;
}

/** The jobs that wait on one machine, shortest first and then by arrival. */
export class Queue extends SearchTree<Entry> {
  constructor() {
    super(
      (a, b) => a.size - b.size || a.job.id - b.job.id,
      ({ size }) => size,
    );
  }

  /** What a job of this size and the waiting ones would delay each other by: the shorter delays the longer. */
  interference(size: number): number {
    const shorter = this.prefix((entry) => entry.size <= size);
    return shorter.sum + size * (this.size - shorter.count);
  }
}

/** One decision while it is put together, so that a policy's own file holds only its rules. */
export class Round {
  private readonly dispatched: (number | null)[] = [];
  private rejected: Set<Job> | undefined;
  /** The machines that may have to turn to another job, some of them more than once. */
  private readonly touched: number[];

  constructor(
    private readonly view: ShopView,
    private readonly queues: readonly Queue[],
    private readonly preemptive: boolean,
  ) {
    this.touched = view.freed.slice();
  }

  /** The job in service on a machine, unless this round has rejected it. */
  running(machine: number): Entry | undefined {
    const current = this.view.running(machine);
    return current && !this.rejected?.has(current.job)
      ? { job: current.job, size: current.remaining }
      : undefined;
  }

  /** The rise in total flow time if the job joined this machine. */
  extraFlow({ sizes }: Job, machine: number): number {
    const size = sizes[machine];
    const ahead = this.running(machine)?.size ?? 0;
    return size + this.queues[machine].interference(size) + (this.preemptive ? Math.min(ahead, size) : ahead);
  }

  /** The machine of least cost; the lowest on ties. */
  cheapest(cost: (machine: number) => number): number {
    let best = 0;
    for (let machine = 1, least = cost(0); machine < this.queues.length; machine++) {
      const own = cost(machine);
      if (!earlier(own, least, this.view.time)) continue;
      best = machine;
      least = own;
    }
    return best;
  }

  /** Settles the next arrival. */
  dispatch(job: Job, machine: number | null): void {
    this.dispatched.push(machine);
    if (machine === null) return;
    this.queues[machine].add({ job, size: job.sizes[machine] });
    this.touched.push(machine);
  }

  reject(machine: number, entry: Entry): void {
    this.queues[machine].delete(entry);
    this.rejected ??= new Set();
    this.rejected.add(entry.job);
  }

  /** Lets each machine turn to its shortest job, if it may, and returns the decision. */
  runShortest(): Orders {
    const run: Job[] = [];
    for (const machine of this.touched.length > 1 ? [...new Set(this.touched)] : this.touched) {
      const queue = this.queues[machine];
      const current = this.running(machine);
      const shortest = queue.first();
      if (
        !shortest ||
        (current && !(this.preemptive && earlier(shortest.size, current.size, this.view.time)))
      )
        continue;
      queue.delete(shortest);
      if (current) queue.add(current);
      run.push(shortest.job);
    }
    return { dispatch: this.dispatched, run, reject: this.rejected ? [...this.rejected] : [] };
  }
}

export const queuesFor = (machines: number): Queue[] => Array.from({ length: machines }, () => new Queue());

/** The paper's 1/ε, made whole. */
export const patience = (epsilon: number): number => Math.ceil(1 / epsilon - 1e-9);
