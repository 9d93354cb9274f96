import { anId } from "../../modelling/queries.js";
import { Foul, show } from "../../simulator/errors.js";
import { JobReferee } from "../shared/scheduling/job-referee.js";
import type { Piece } from "../shared/scheduling/schedule.js";
import type { Delivery, Factory, Job, MakeToOrder, Order } from "./model.js";

export class FactoryReferee extends JobReferee<MakeToOrder, Job> {
  private readonly deliveries: Delivery[] = [];
  /** How many finished jobs wait, by customer. */
  private readonly finished = new Map<number, number>();
  private readonly homes: (number | undefined)[] = [];
  private delivered = 0;

  protected enter(request: Order, id: number): Job {
    this.table.admit(request);
    this.pending.set(id, request.size);
    this.homes.push(undefined);
    return { id, ...request };
  }

  override owed(): string | undefined {
    const count = this.jobs.length - this.delivered;
    return count > 0 ? `${count} of the jobs are undelivered` : undefined;
  }

  protected stateAt(time: number): Factory {
    return {
      time,
      running: (machine) => this.jobs[this.machines.on(anId("running", machine))?.job ?? -1],
      remaining: (job) => this.remainingAt(time, anId("remaining", job)),
      undelivered: this.jobs.length - this.delivered,
    };
  }

  protected takeOrders(
    time: number,
    arrivals: readonly Job[],
    ended: readonly Piece[],
  ): MakeToOrder["decision"] {
    const { machines, migratory } = this.table.setup;
    const completed = ended.map(({ job }) => this.jobs[job]);
    for (const { customer } of completed) this.finished.set(customer, (this.finished.get(customer) ?? 0) + 1);
    const {
      run = [],
      deliver = [],
      wakeAt,
    } = this.ask({ ...this.stateAt(time), arrivals, completed }, ["run", "deliver"]);
    const changes = run.map((order) => ({
      machine: this.machineAmong(machines, order?.machine),
      job: order.job === null ? null : this.pendingId(order.job),
    }));
    for (const { machine } of changes) this.preempt(machine, time);
    for (const { machine, job } of changes) {
      if (job === null) continue;
      if (this.machines.on(machine) || this.machines.of(job))
        throw new Foul(
          "policy",
          `a machine runs one job and a job runs on one machine, but job ${job} or machine ${machine} is taken`,
        );
      this.homes[job] ??= machine;
      if (!migratory && this.homes[job] !== machine)
        throw new Foul("policy", `no migration: job ${job} has started on machine ${this.homes[job]}`);
      this.resume(machine, job, time);
    }
    for (const customer of deliver) {
      const count = this.finished.get(customer);
      if (!count)
        throw new Foul("policy", `a delivery must name a customer with finished jobs, got ${show(customer)}`);
      this.finished.delete(customer);
      this.delivered += count;
      this.deliveries.push({ customer, time });
    }
    return { run: changes, deliver: [...deliver], wakeAt };
  }

  protected solution(): MakeToOrder["solution"] {
    return { pieces: this.machines.pieces, deliveries: this.deliveries };
  }
}
