import { Clock, type Timeline, wakeUpTime } from "../../simulator/clock.js";
import { Foul, show } from "../../simulator/errors.js";
import type { Decide, Referee, Table } from "../../simulator/problem.js";
import { isIndex } from "../../support/fields.js";
import { Machines } from "../../support/machines.js";
import { atMost } from "../../support/tolerance.js";
import {
  type FlowRejection,
  type Job,
  type JobRequest,
  type Orders,
  rejectionBudget,
  type Shop,
} from "./model.js";

export class FlowReferee implements Referee<FlowRejection>, Timeline {
  private readonly clock = new Clock(this);
  private readonly machines = new Machines();
  private readonly decide: Decide<FlowRejection>;
  private readonly jobs: Job[] = [];
  private readonly homes: (number | undefined)[] = [];
  /** The time that each pending job needed when it last stopped. */
  private readonly pending = new Map<number, number>();
  private readonly rejected: { job: number; time: number }[] = [];
  private arrivals: Job[] = [];
  private freed: number[] = [];
  private wakeAt = Infinity;

  constructor(private readonly table: Table<FlowRejection>) {
    this.decide = table.startPolicy(table.setup);
  }

  release(request: JobRequest): Shop {
    const { release } = request;
    this.clock.arrive(release);
    const job = Object.freeze({ id: this.jobs.length, release, sizes: Object.freeze(request.sizes) });
    this.jobs.push(job);
    this.homes.push(undefined);
    this.arrivals.push(job);
    this.table.admit(request);
    return this.shopAt(release);
  }

  wait(until: FlowRejection["until"]): Shop {
    this.clock.watch(until, (time) => this.shopAt(time));
    return this.shopAt(this.clock.horizon);
  }

  finish(): FlowRejection["solution"] {
    this.clock.finish();
    return { pieces: this.machines.pieces, rejected: this.rejected };
  }

  nextEvent(): number {
    return Math.min(this.machines.nextEnd(), this.wakeAt);
  }

  reach(time: number): boolean {
    for (const { job, machine } of this.machines.complete(time)) {
      this.pending.delete(job);
      this.freed.push(machine);
      this.clock.progress();
    }
    if (atMost(this.wakeAt, time)) this.wakeAt = Infinity;
    return true;
  }

  owed(): string | undefined {
    const count = this.pending.size + this.arrivals.length;
    return count > 0 ? `${count} of the jobs are unfinished` : undefined;
  }

  consult(time: number): void {
    const { arrivals, freed } = this;
    [this.arrivals, this.freed] = [[], []];
    const { running, machineOf } = this.shopAt(time);
    const orders = this.decide({ time, arrivals: [...arrivals], freed, running, machineOf });
    const { dispatch = [], reject = [], run = [], wakeAt }: Orders = orders ?? {};
    if (
      typeof orders !== "object" ||
      !orders ||
      Array.isArray(orders) ||
      ![dispatch, reject, run].every(Array.isArray)
    ) {
      throw new Foul(
        "policy",
        `a decision must be { dispatch, reject, run } with lists, got ${show(orders)}`,
      );
    }
    if (dispatch.length !== arrivals.length) {
      const counts = `${arrivals.length} arrived, but dispatch has ${dispatch.length} entries`;
      throw new Foul("policy", `every job must be dispatched on arrival: ${counts}`);
    }
    for (const [index, job] of arrivals.entries()) this.dispatch(job, dispatch[index], time);
    const rejected = reject.map((job) => this.reject(job, time));
    const started = run.map((job) => this.run(job, time));
    this.wakeAt = wakeUpTime(wakeAt, time);
    this.table.announce({ dispatch: [...dispatch], reject: rejected, run: started, wakeAt }, time);
  }

  private shopAt(time: number): Shop {
    return {
      time,
      running: (machine) => {
        const piece = this.machines.on(machine);
        return piece && { job: this.jobs[piece.job], remaining: piece.end - time };
      },
      machineOf: (job) => this.homes[job],
    };
  }

  private dispatch(job: Job, machine: number | null, time: number): void {
    if (machine === null) this.countRejection(job, time);
    else if (isIndex(machine, job.sizes.length)) {
      this.homes[job.id] = machine;
      this.pending.set(job.id, job.sizes[machine]);
    } else {
      throw new Foul(
        "policy",
        `a job must go to a machine from 0 to ${job.sizes.length - 1} or to null, got ${show(machine)}`,
      );
    }
  }

  private pendingJob(named: Job): { job: Job; machine: number } {
    if (!this.pending.has(named?.id))
      throw new Foul("policy", `only a pending job can be run or rejected, got ${show(named)}`);
    return { job: this.jobs[named.id], machine: this.homes[named.id] as number };
  }

  private reject(named: Job, time: number): Job {
    const { job, machine } = this.pendingJob(named);
    if (this.machines.on(machine)?.job === job.id) this.machines.stop(machine, time);
    this.pending.delete(job.id);
    this.countRejection(job, time);
    return job;
  }

  /** The input could end at any moment, so the budget holds for the jobs released so far. */
  private countRejection(job: Job, time: number): void {
    const budget = rejectionBudget(this.table.setup, this.jobs.length);
    if (this.rejected.push({ job: job.id, time }) > budget) {
      throw new Foul(
        "policy",
        `the rejection budget is ${budget} of the ${this.jobs.length} jobs released so far`,
      );
    }
  }

  private run(named: Job, time: number): Job {
    const { job, machine } = this.pendingJob(named);
    const current = this.machines.on(machine)?.job;
    if (current === job.id) return job;
    if (current !== undefined) {
      if (!this.table.setup.preemptive) {
        throw new Foul(
          "policy",
          `no preemption: machine ${machine} is running job ${current} at time ${time}`,
        );
      }
      this.pending.set(current, this.machines.stop(machine, time));
    }
    this.machines.start(machine, job.id, time, this.pending.get(job.id) as number);
    return job;
  }
}
