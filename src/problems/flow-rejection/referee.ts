import { earlier } from "../../base/numbers/rounding.js";
import { isIndex } from "../../modelling/fields.js";
import { anId } from "../../modelling/queries.js";
import { Foul, show } from "../../simulator/errors.js";
import { JobReferee } from "../shared/scheduling/job-referee.js";
import type { Piece } from "../shared/scheduling/schedule.js";
import {
  type FlowRejection,
  type Job,
  type JobRequest,
  type Orders,
  rejectionBudget,
  type Shop,
} from "./model.js";

export class FlowReferee extends JobReferee<FlowRejection, Job> {
  private readonly homes: (number | undefined)[] = [];
  private readonly rejected: { job: number; time: number }[] = [];
  private readonly machineOf = (job: number): number | undefined => this.homes[anId("machineOf", job)];

  protected enter(request: JobRequest, id: number): Job {
    this.table.admit(request);
    this.homes.push(undefined);
    return { id, release: request.release, sizes: Object.freeze([...request.sizes]) };
  }

  /** A job that is over is forgotten, which a long run needs. */
  protected override retire(job: number): void {
    super.retire(job);
    (this.jobs as (Job | undefined)[])[job] = undefined;
  }

  protected solution(): FlowRejection["solution"] {
    return { pieces: this.machines.pieces, rejected: this.rejected };
  }

  protected takeOrders(time: number, arrivals: readonly Job[], completed: readonly Piece[]): Orders {
    const { running, machineOf } = this.stateAt(time);
    const view = {
      time,
      arrivals: [...arrivals],
      freed: completed.map(({ machine }) => machine),
      running,
      machineOf,
    };
    const { dispatch = [], reject = [], run = [], wakeAt } = this.ask(view, ["dispatch", "reject", "run"]);
    if (dispatch.length !== arrivals.length) {
      const counts = `${arrivals.length} arrived, but dispatch has ${dispatch.length} entries`;
      throw new Foul("policy", `every job must be dispatched on arrival: ${counts}`);
    }
    const dispatched = arrivals.map((job, index) => this.dispatch(job, dispatch[index], time));
    const rejected = reject.map((job) => this.reject(job, time));
    const started = run.map((job) => this.run(job, time));
    return { dispatch: dispatched, reject: rejected, run: started, wakeAt };
  }

  protected stateAt(time: number): Shop {
    return {
      time,
      running: (machine) => {
        const piece = this.machines.on(anId("running", machine));
        return piece && { job: this.jobs[piece.job], remaining: piece.end - time };
      },
      machineOf: this.machineOf,
    };
  }

  private dispatch(job: Job, machine: number | null, time: number): number | null {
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
    return machine;
  }

  private pendingJob(named: Job): { job: Job; machine: number } {
    if (!this.pending.has(named?.id))
      throw new Foul("policy", `only a pending job can be run or rejected, got ${show(named)}`);
    return { job: this.jobs[named.id], machine: this.homes[named.id] as number };
  }

  private reject(named: Job, time: number): Job {
    const { job, machine } = this.pendingJob(named);
    if (this.table.setup.rejection === "on-arrival" && earlier(job.release, time))
      throw new Foul(
        "policy",
        `a job may be rejected only on arrival, but job ${job.id} came at ${job.release}`,
      );
    if (this.machines.on(machine)?.job === job.id) this.machines.stop(machine, time);
    this.countRejection(job, time);
    return job;
  }

  /** The input could end at any moment, so the budget holds for the jobs released so far. */
  private countRejection(job: Job, time: number): void {
    this.retire(job.id);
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
      this.preempt(machine, time);
    }
    this.resume(machine, job.id, time);
    return job;
  }
}
