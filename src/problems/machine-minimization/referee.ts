import { Foul } from "../../simulator/errors.js";
import { Agenda } from "../../support/agenda.js";
import { JobReferee } from "../../support/job-referee.js";
import type { Piece } from "../../support/schedule.js";
import { below, TOLERANCE } from "../../support/tolerance.js";
import type { Backlog, DueTask, Job, MachineMinimization } from "./model.js";

export class DeadlineReferee extends JobReferee<MachineMinimization, Job> {
  private readonly deadlines = new Agenda();
  private opened = 0;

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
    return Math.min(super.nextEvent(), this.deadlines.next() * (1 + 3 * TOLERANCE));
  }

  override reach(time: number): boolean {
    super.reach(time);
    if (below(this.deadlines.next() * (1 + 0.5 * TOLERANCE), time)) {
      const [job] = this.deadlines.due(time);
      throw new Foul(
        "policy",
        `every deadline must be met, but job ${job} is unfinished at ${this.jobs[job].deadline}`,
      );
    }
    return true;
  }

  protected stateAt(time: number): Backlog {
    return { time, remaining: (job) => this.remainingAt(time, job), machines: this.opened };
  }

  protected takeOrders(time: number, arrivals: readonly Job[]): MachineMinimization["decision"] {
    const pending = Array.from(this.pending.keys(), (job) => this.jobs[job]);
    const { run = [], wakeAt } = this.ask({ ...this.stateAt(time), arrivals, pending }, ["run"]);
    const chosen = new Set(run.map((job) => this.pendingId(job)));
    for (const { id } of pending) {
      const piece = this.machines.of(id);
      if (piece && !chosen.has(id)) this.preempt(piece.machine, time);
    }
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
