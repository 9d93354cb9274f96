import { instant, slack } from "../../base/numbers/rounding.js";
import { withLazy } from "../../base/structures/lazy-field.js";
import { anId } from "../../modelling/queries.js";
import { Foul } from "../../simulator/errors.js";
import { Agenda } from "../shared/scheduling/agenda.js";
import { JobReferee } from "../shared/scheduling/job-referee.js";
import type { Piece } from "../shared/scheduling/schedule.js";
import { type Backlog, type DueTask, IN_FORCE, type Job, type MachineMinimization } from "./model.js";

export class DeadlineReferee extends JobReferee<MachineMinimization, Job> {
  private readonly deadlines = new Agenda();
  private opened = 0;
  private orders?: MachineMinimization["decision"];

  protected enter(request: DueTask, id: number): Job {
    this.table.admit(request);
    this.pending.set(id, request.size);
    this.deadlines.set(id, request.deadline);
    return { id, ...request };
  }

  protected override retire(job: number): void {
    super.retire(job);
    this.deadlines.set(job, Infinity);
  }

  override nextEvent(): number {
    // A little after the deadline, so that a job which rounding makes late is not.
    const deadline = this.deadlines.next();
    return Math.min(super.nextEvent(), deadline + 3 * instant(deadline));
  }

  override reach(time: number): boolean {
    super.reach(time);
    const deadline = this.deadlines.next();
    if (deadline + 1.5 * instant(deadline) < time) {
      const [job] = this.deadlines.due(time);
      throw new Foul(
        "policy",
        `every deadline must be met, but job ${job} is unfinished at ${this.jobs[job].deadline}`,
      );
    }
    return true;
  }

  protected stateAt(time: number): Backlog {
    return { time, remaining: (job) => this.watchedAt(time, anId("remaining", job)), machines: this.opened };
  }

  /** An adversary is shown no wait, and no work, so short that the deadline would forgive it. */
  private watchedAt(time: number, job: number): number {
    const remaining = this.remainingAt(time, job);
    if (!this.pending.has(job)) return remaining;
    const { release, size } = this.jobs[job];
    const plain = [size - (time - release), size];
    return (
      plain.find((left) => left > 0 && Math.abs(left - remaining) <= 2 * slack(time + size)) ?? remaining
    );
  }

  protected takeOrders(time: number, arrivals: readonly Job[]): MachineMinimization["decision"] {
    const remaining = (job: number): number => this.remainingAt(time, anId("remaining", job));
    const view = withLazy({ time, remaining, machines: this.opened, arrivals }, "pending", () =>
      Array.from(this.pending.keys(), (job) => this.jobs[job]),
    );
    this.orders = this.ask(Object.defineProperty(view, IN_FORCE, { value: this.orders }), ["run"]);
    const { run = [], wakeAt } = this.orders;
    const chosen = new Set(run.map((job) => this.pendingId(job)));
    for (const { job, machine } of this.machines.busy()) if (!chosen.has(job)) this.preempt(machine, time);
    let machine = 0;
    for (const job of chosen) {
      if (this.machines.of(job)) continue;
      while (this.machines.on(machine)) machine++;
      this.resume(machine, job, time);
    }
    this.opened = Math.max(this.opened, chosen.size);
    return { run: [...chosen], wakeAt };
  }

  protected solution(): Piece[] {
    return this.machines.pieces;
  }
}
