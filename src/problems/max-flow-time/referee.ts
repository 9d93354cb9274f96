import { anId } from "../../modelling/queries.js";
import { JobReferee } from "../shared/scheduling/job-referee.js";
import type { Piece } from "../shared/scheduling/schedule.js";
import type { Task } from "../shared/scheduling/srpt.js";
import type { Job, Loads, MaxFlowTime } from "./model.js";

export class DispatchReferee extends JobReferee<MaxFlowTime, Job> {
  /** Each machine's load when it was last given a job, and that time. So a load carries no rounding of the clock's reading. */
  private readonly loads = new Float64Array(this.table.setup.speeds.length);
  private readonly since = new Float64Array(this.table.setup.speeds.length);
  private readonly pieces: Piece[] = [];

  protected enter(request: Task, id: number): Job {
    this.table.admit(request);
    return { id, release: request.release, size: request.size };
  }

  private loadAt(time: number, machine: number): number {
    return Math.max(0, this.loads[machine] - (time - this.since[machine]));
  }

  protected stateAt(time: number): Loads {
    return { time, load: (machine) => this.loadAt(time, anId("load", machine, this.loads.length)) };
  }

  protected takeOrders(time: number, arrivals: readonly Job[]): MaxFlowTime["decision"] {
    const { speeds } = this.table.setup;
    const { dispatch = [], wakeAt } = this.ask({ time, arrivals, load: this.stateAt(time).load }, [
      "dispatch",
    ]);
    const sent = dispatch.map((order) => {
      const [job, machine] = [this.pendingId(order?.job), this.machineAmong(speeds.length, order?.machine)];
      const load = this.loadAt(time, machine);
      this.loads[machine] = load + this.jobs[job].size / speeds[machine];
      this.since[machine] = time;
      this.pieces.push({ job, machine, start: time + load, end: time + this.loads[machine] });
      this.retire(job);
      return { job, machine };
    });
    return { dispatch: sent, wakeAt };
  }

  protected solution(): Piece[] {
    return this.pieces;
  }
}
