import TinyQueue from "tinyqueue";
import { noLater } from "../../../base/numbers/rounding.js";
import type { Piece } from "./schedule.js";

/** A referee's books on machines: what runs where, when it will end, and what has run. Idle machines cost nothing. */
export class Machines {
  /** The work done so far. */
  readonly pieces: Piece[] = [];
  /** The piece that each busy machine will have done if it is left alone. */
  private readonly running: (Piece | undefined)[] = [];
  /** The same by job. */
  private readonly byJob = new Map<number, Piece>();
  /** May also hold pieces that were cut short since. */
  private readonly endings = new TinyQueue<Piece>([], (a, b) => a.end - b.end || a.machine - b.machine);

  on(machine: number): Piece | undefined {
    return this.running[machine];
  }

  /** The piece of a job that is running. */
  of(job: number): Piece | undefined {
    return this.byJob.get(job);
  }

  /** The pieces of all running jobs, by job. */
  busy(): Piece[] {
    return [...this.byJob.values()].sort((a, b) => a.job - b.job);
  }

  /** Starts a job on an idle machine. */
  start(machine: number, job: number, time: number, duration: number): void {
    const piece = { job, machine, start: time, end: time + duration };
    this.running[machine] = piece;
    this.byJob.set(job, piece);
    this.endings.push(piece);
  }

  /** Interrupts a busy machine, and returns the time that its job still needs. */
  stop(machine: number, time: number): number {
    const { job, start, end } = this.running[machine] as Piece;
    this.running[machine] = undefined;
    this.byJob.delete(job);
    if (time > start) this.pieces.push({ job, machine, start, end: time });
    return end - time;
  }

  nextEnd(): number {
    for (let next = this.endings.peek(); next; next = this.endings.peek()) {
      if (this.running[next.machine] === next) return next.end;
      this.endings.pop();
    }
    return Infinity;
  }

  /** Takes off the jobs that are complete at this time. */
  complete(time: number): Piece[] {
    const ended: Piece[] = [];
    while (noLater(this.nextEnd(), time)) {
      const piece = this.endings.pop() as Piece;
      this.running[piece.machine] = undefined;
      this.byJob.delete(piece.job);
      this.pieces.push(piece);
      ended.push(piece);
    }
    return ended;
  }
}
