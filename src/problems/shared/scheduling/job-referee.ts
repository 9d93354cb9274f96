import { noLater } from "../../../base/numbers/rounding.js";
import { isIndex } from "../../../modelling/fields.js";
import { Clock, type Condition, type Timeline, wakeUpTime } from "../../../simulator/clock.js";
import { Foul, InstanceError, show } from "../../../simulator/errors.js";
import type { Decide, Model, Referee, Table } from "../../../simulator/problem.js";
import { Machines } from "./machines.js";
import type { Piece } from "./schedule.js";

/** A model in which jobs are released over time, and the policy gives orders. */
export interface JobModel extends Model {
  written: { readonly release: number };
  decision: { readonly wakeAt?: number };
}

/** A request with its index in the instance. */
export type Numbered<Request> = Request & { readonly id: number };

/**
 * What the referees of all such models share: the clock, the machines, the unfinished jobs, and the policy's wake-up.
 * A model adds what is seen, and what an order does.
 */
export abstract class JobReferee<M extends JobModel, Job> implements Referee<M>, Timeline {
  protected readonly clock = new Clock(this);
  protected readonly machines = new Machines();
  protected readonly jobs: Job[] = [];
  /** The unfinished jobs, each with the time that it needed when it last stopped, where the model keeps that. */
  protected readonly pending = new Map<number, number>();
  protected readonly decide: Decide<M>;
  private arrivals: Job[] = [];
  private completed: Piece[] = [];
  private wakeAt = Infinity;

  constructor(protected readonly table: Table<M>) {
    this.decide = table.startPolicy(table.setup);
  }

  /** Admits a request, and returns it as the policy sees it. */
  protected abstract enter(request: M["written"], id: number): Job;
  /** What an adaptive adversary sees. */
  protected abstract stateAt(time: number): M["feedback"];
  /** Asks the policy, carries out its orders, and returns a copy of them for the record. */
  protected abstract takeOrders(
    time: number,
    arrivals: readonly Job[],
    completed: readonly Piece[],
  ): M["decision"];
  protected abstract solution(): M["solution"];

  release(request: M["written"]): M["feedback"] {
    this.clock.arrive(request.release);
    const id = this.jobs.length;
    this.pending.set(id, 0);
    const job = Object.freeze(this.enter(request, id));
    this.jobs.push(job);
    this.arrivals.push(job);
    return this.stateAt(request.release);
  }

  wait(until: M["until"]): M["feedback"] {
    this.clock.watch(until as Condition<M["feedback"]>, (time) => this.stateAt(time));
    return this.stateAt(this.clock.horizon);
  }

  finish(): M["solution"] {
    this.clock.finish();
    return this.solution();
  }

  now(): number {
    return this.clock.horizon;
  }

  nextEvent(): number {
    return Math.min(this.machines.nextEnd(), this.wakeAt);
  }

  reach(time: number): boolean {
    for (const piece of this.machines.complete(time)) {
      this.retire(piece.job);
      this.completed.push(piece);
    }
    if (noLater(this.wakeAt, time)) this.wakeAt = Infinity;
    return true;
  }

  owed(): string | undefined {
    return this.pending.size > 0 ? `${this.pending.size} of the jobs are unfinished` : undefined;
  }

  consult(time: number): void {
    const { arrivals, completed } = this;
    this.arrivals = [];
    this.completed = [];
    const orders = this.takeOrders(time, arrivals, completed);
    this.wakeAt = wakeUpTime(orders.wakeAt, time);
    this.table.announce(orders, time);
  }

  /** The policy's decision, once it is an object in which the named fields are lists, or missing. */
  protected ask(view: M["view"], lists: readonly (keyof M["decision"] & string)[]): M["decision"] {
    const orders = this.decide(view);
    const isObject = typeof orders === "object" && orders !== null && !Array.isArray(orders);
    if (isObject && lists.every((field) => orders[field] === undefined || Array.isArray(orders[field])))
      return orders;
    throw new Foul("policy", `a decision must be { ${lists.join(", ")} } with lists, got ${show(orders)}`);
  }

  protected retire(job: number): void {
    this.pending.delete(job);
    this.clock.progress();
  }

  protected pendingId(job: unknown): number {
    if (this.pending.has(job as number)) return job as number;
    throw new Foul("policy", `an order must name the id of a pending job, got ${show(job)}`);
  }

  protected machineAmong(count: number, machine: unknown): number {
    if (isIndex(machine, count)) return machine;
    throw new Foul("policy", `an order must name a machine from 0 to ${count - 1}, got ${show(machine)}`);
  }

  /** The time that a job still needs on its machine; 0 if it is done. */
  protected remainingAt(time: number, job: number): number {
    const piece = this.machines.of(job);
    return piece ? piece.end - time : (this.pending.get(job) ?? 0);
  }

  protected preempt(machine: number, time: number): void {
    const piece = this.machines.on(machine);
    if (piece) this.pending.set(piece.job, this.machines.stop(machine, time));
  }

  /** Starts or resumes a job on an idle machine. */
  protected resume(machine: number, job: number, time: number): void {
    this.machines.start(machine, job, time, this.pending.get(job) as number);
  }
}

/** The requests of a whole input, in which no size may still be open. */
export function withSizes<Written extends { readonly size?: number }>(
  written: readonly Written[],
): (Written & { size: number })[] {
  const open = written.findIndex(({ size }) => size === undefined);
  if (open >= 0) throw new InstanceError(["requests", open, "size"], "is missing");
  return written as (Written & { size: number })[];
}
