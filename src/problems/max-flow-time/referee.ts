import { JobReferee } from "../../support/job-referee.js";
import type { Piece } from "../../support/schedule.js";
import type { Task } from "../../support/srpt.js";
import type { Job, Loads, MaxFlowTime } from "./model.js";

export class DispatchReferee extends JobReferee<MaxFlowTime, Job> {
  private readonly freeAt = new Float64Array(this.table.setup.speeds.length);
  private readonly pieces: Piece[] = [];

  protected enter(request: Task, id: number): Job {
    this.table.admit(request);
    return { id, release: request.release, size: request.size };
  }

  protected stateAt(time: number): Loads {
    return { time, load: (machine) => Math.max(0, this.freeAt[machine] - time) };
  }

  protected takeOrders(time: number, arrivals: readonly Job[]): MaxFlowTime["decision"] {
    const { speeds } = this.table.setup;
    const { dispatch = [], wakeAt } = this.ask({ time, arrivals, load: this.stateAt(time).load }, [
      "dispatch",
    ]);
    const sent = dispatch.map((order) => {
      const [job, machine] = [this.pendingId(order?.job), this.machineAmong(speeds.length, order?.machine)];
      const start = Math.max(time, this.freeAt[machine]);
      this.freeAt[machine] = start + this.jobs[job].size / speeds[machine];
      this.pieces.push({ job, machine, start, end: this.freeAt[machine] });
      this.retire(job);
      return { job, machine };
    });
    return { dispatch: sent, wakeAt };
  }

  protected solution(): Piece[] {
    return this.pieces;
  }
}
