import { anId } from "../../modelling/queries.js";
import { Foul } from "../../simulator/errors.js";
import { deepFreeze } from "../../simulator/instance.js";
import { JobReferee } from "../shared/scheduling/job-referee.js";
import { type Assigned, type Job, type StochasticJob, type StochasticScheduling, timeOn } from "./model.js";

export class QueueReferee extends JobReferee<StochasticScheduling, Job> {
  private readonly homes: number[] = [];
  private readonly queued: StochasticScheduling["solution"][number][] = [];

  protected enter(request: StochasticJob, id: number): Job {
    const { machines, releases } = this.table.setup;
    if (request.release > 0 && !releases)
      throw new Foul("adversary", "a release after time 0 needs releases=true in the setup");
    this.table.admit(request);
    const job = deepFreeze({ id, ...request });
    const machine = this.machineAmong(machines, this.decide({ time: job.release, arrival: job })?.machine);
    if (timeOn(job, machine) === null) throw new Foul("policy", `job ${id} cannot run on machine ${machine}`);
    this.homes.push(machine);
    this.table.announce({ machine }, job.release);
    return job;
  }

  protected stateAt(time: number): Assigned {
    return { time, machineOf: (job) => this.homes[anId("machineOf", job)] };
  }

  protected takeOrders(time: number): StochasticScheduling["decision"] {
    const { queue = [], wakeAt } = this.ask({ time, arrival: undefined }, ["queue"]);
    for (const job of queue) {
      this.retire(this.pendingId(job));
      this.queued.push({ job, machine: this.homes[job], notBefore: time });
    }
    return { queue: [...queue], wakeAt };
  }

  protected solution(): StochasticScheduling["solution"] {
    return this.queued;
  }
}
