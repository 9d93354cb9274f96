import { indexAbove } from "../../../base/structures/lists.js";
import type { Random } from "../../../simulator/random.js";
import { few, type Walk } from "../optimizing/annealing.js";
import { type Books, MachineQueue } from "./machine-queue.js";
import { Plan } from "./plan.js";

/** Local search for the least weighted flow time: two machines exchange a few jobs each, or a job changes its index in the queue. */
export class Exchanges implements Walk {
  cost: number;
  private readonly books: Books;
  private readonly queues: MachineQueue[];
  private work = 0;

  /** `best` is where it starts, and what `keep` writes to. */
  constructor(
    private readonly best: Plan,
    preemptive: boolean,
    deadline: number,
  ) {
    const { jobs } = best;
    const releases = Float64Array.from(jobs, ({ release }) => release);
    const weights = Float64Array.from(jobs, ({ weight = 1 }) => weight);
    this.books = {
      preemptive,
      deadline,
      releases,
      weights,
      ends: best.ends.slice(),
      machineOf: best.machineOf.slice(),
    };
    this.queues = best.queues(preemptive).map(
      (queue, machine) =>
        new MachineQueue(
          this.books,
          machine,
          Float64Array.from(jobs, ({ sizes }) => sizes[machine]),
          queue,
        ),
    );
    this.cost = best.flow();
  }

  step(allowed: number, random: Random): number {
    const { queues, books } = this;
    const job = random.int(0, books.releases.length - 1);
    const machine = books.machineOf[job];
    const queue = queues[machine];
    this.work = 20;
    if (queues.length === 1 || (!books.preemptive && random.chance(0.25)))
      this.shift(queue, job, allowed, random);
    else {
      const other = queues[(machine + random.int(1, queues.length - 1)) % queues.length];
      if (books.preemptive) this.reassign(queue, other, job, allowed, random);
      else this.swap(queue, other, job, allowed, random);
    }
    return this.work;
  }

  keep(): void {
    const { best, books } = this;
    if (new Plan(best.jobs, books.machineOf, books.ends).flow() >= best.flow()) return;
    best.machineOf.set(books.machineOf);
    best.ends.set(books.ends);
  }

  private placeOf({ jobs, through }: MachineQueue, job: number): number {
    return jobs.lastIndexOf(job, indexAbove(through, this.books.ends[job]));
  }

  private shift(queue: MachineQueue, job: number, allowed: number, random: Random): void {
    const index = this.placeOf(queue, job);
    const from = Math.max(0, index - 1 - few(random));
    const middle = queue.jobs.slice(from, index + 1);
    if (random.chance(0.5)) middle.unshift(middle.pop() as number);
    else middle.push(middle.shift() as number);
    const change = queue.propose(from, index + 1, middle);
    this.work += queue.work;
    if (change > allowed) return;
    queue.accept();
    this.cost += change;
  }

  /** Runs of jobs change places: one from `job` on, and one from about when that could start. */
  private swap(queue: MachineQueue, other: MachineQueue, job: number, allowed: number, random: Random): void {
    const { releases, ends } = this.books;
    const from = this.placeOf(queue, job);
    const start = Math.max(releases[job], from > 0 ? queue.through[from - 1] : 0);
    const time = random.chance(0.5) ? start : random.between(releases[job], ends[job]);
    const otherFrom = Math.min(other.jobs.length, indexAbove(other.through, time) + random.int(0, 1));
    const given = queue.jobs.slice(from, from + 1 + (random.chance(0.5) ? 0 : 3 * few(random) + few(random)));
    const otherTo =
      given.length > 2
        ? indexAbove(other.through, queue.through[from + given.length - 1]) + random.int(0, 1)
        : otherFrom + few(random);
    const taken = other.jobs.slice(otherFrom, otherTo);
    const change =
      queue.propose(from, from + given.length, taken) +
      other.propose(otherFrom, otherFrom + taken.length, given);
    this.settle(queue, other, change, allowed);
  }

  /** The job goes to the other machine: alone, for one released at about its time, or with all that are released between the two. */
  private reassign(
    queue: MachineQueue,
    other: MachineQueue,
    job: number,
    allowed: number,
    random: Random,
  ): void {
    const near = indexAbove(other.jobs, job) + (random.chance(0.5) ? few(random) : -1 - few(random));
    const partner = near >= 0 && near < other.jobs.length && random.chance(0.7) ? other.jobs[near] : job;
    const low = Math.min(job, partner);
    const high = Math.max(job, partner);
    const from = indexAbove(queue.jobs, low - 1);
    const to = indexAbove(queue.jobs, high);
    const otherFrom = indexAbove(other.jobs, low - 1);
    const otherTo = indexAbove(other.jobs, high);
    let mine = queue.jobs.slice(from, to);
    let theirs = other.jobs.slice(otherFrom, otherTo);
    if (partner === job || random.chance(0.3)) [mine, theirs] = [theirs, mine];
    else if (job < partner) {
      mine.push(theirs.pop() as number);
      theirs.unshift(mine.shift() as number);
    } else {
      theirs.push(mine.pop() as number);
      mine.unshift(theirs.shift() as number);
    }
    this.settle(
      queue,
      other,
      queue.propose(from, to, mine) + other.propose(otherFrom, otherTo, theirs),
      allowed,
    );
  }

  private settle(queue: MachineQueue, other: MachineQueue, change: number, allowed: number): void {
    this.work += queue.work + other.work;
    if (change > allowed) return;
    queue.accept();
    other.accept();
    this.cost += change;
  }
}
