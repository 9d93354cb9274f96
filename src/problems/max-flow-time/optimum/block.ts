import { earlier, slack } from "../../../base/numbers/rounding.js";
import type { TimeSlice } from "../../shared/optimizing/rounds.js";
import type { Task } from "../../shared/scheduling/srpt.js";
import { type Assignment, largestFlow } from "./assignment.js";
import { branch, MAX_BRANCHED_JOBS } from "./branch.js";
import { sweep } from "./sweep.js";

/** For one width, the interval is halved so often from each side. */
const HALVINGS = 4;

/** Jobs that meet no others in any schedule as good as the first. What they prove of the optimum is raised in `proved`, which all share. */
export class Block {
  best: Assignment;
  private width = 2;

  constructor(
    private readonly jobs: readonly Task[],
    private readonly speeds: readonly number[],
    machines: number[],
    private readonly proved: { bound: number },
  ) {
    this.best = { flow: largestFlow(jobs, speeds, machines), machines };
  }

  get isOpen(): boolean {
    return earlier(this.proved.bound, this.best.flow);
  }

  branch(mayContinue: () => boolean): void {
    if (!this.isOpen || this.jobs.length > MAX_BRANCHED_JOBS) return;
    const { best, proved } = branch(this.jobs, this.speeds, this.best, this.proved.bound, mayContinue);
    this.best = best;
    if (proved) this.raise(best.flow);
  }

  /** Narrows the interval with one width, which is doubled if the turn lasts for that. */
  narrow(turn: TimeSlice): void {
    let stuckAt: number | undefined;
    for (let tries = 0, low = this.proved.bound; tries <= HALVINGS && this.isOpen; tries++) {
      const limit = tries === HALVINGS ? this.justBelowBest() : (low + this.best.flow) / 2;
      const found = sweep(this.jobs, this.speeds, limit, this.width, turn);
      if (!found) return;
      if ("machines" in found) this.best = found;
      else {
        this.raise(found.bound ?? 0);
        stuckAt = found.stuckAt;
      }
      low = Math.max(this.proved.bound, Math.min("machines" in found ? low : limit, this.justBelowBest()));
    }
    for (
      let tries = 0, high = this.best.flow;
      stuckAt !== undefined && tries <= HALVINGS && this.isOpen;
      tries++
    ) {
      const limit = tries === 0 ? this.justBelowBest() : (this.proved.bound + high) / 2;
      if (!this.refutes(limit, stuckAt, turn)) high = limit;
    }
    if (turn.progress < 1) this.width *= 2;
  }

  private justBelowBest(): number {
    return this.best.flow - slack(this.best.flow) / 8;
  }

  /** Dropping jobs never hurts the others, so it is enough that the last few before the one that got stuck cannot keep the limit. */
  private refutes(limit: number, stuckAt: number, turn: TimeSlice): boolean {
    for (let count = 4; count < 2 * stuckAt + 8; count = Math.ceil(1.3 * count)) {
      const jobs = this.jobs.slice(Math.max(0, stuckAt - count), stuckAt + 1 + (count >> 2));
      const found = sweep(jobs, this.speeds, limit, 4 * this.width, turn);
      if (found && "machines" in found) continue;
      this.raise(found?.bound ?? 0);
      return found?.bound !== undefined;
    }
    return false;
  }

  private raise(bound: number): void {
    this.proved.bound = Math.max(this.proved.bound, Math.min(bound, this.best.flow));
  }
}
