import { instant } from "../../base/numbers/rounding.js";
import type { Job } from "../../problems/machine-minimization/model.js";
import { Agenda } from "../../problems/shared/scheduling/agenda.js";
import { laxityOf, type Moment } from "./doubling.js";
import { Ledger } from "./ledger.js";

/** So little of a budget counts as nothing. */
const crumb = ({ deadline }: Job): number => 2 * instant(deadline);

/** Jobs are scanned from the last in this order on. */
const byRelease = (a: Job, b: Job): number => a.release - b.release || b.deadline - a.deadline || b.id - a.id;

/** The budgets of the unfinished jobs. They are charged for the time that passes between two scans. */
export class Accounts {
  private readonly ledger = new Ledger();
  /** By place in the ledger. */
  private readonly row: (Job | undefined)[] = [];
  private readonly places = new Map<number, number>();
  /** When each waiting job must run. Its budgets end by then, but for rounding. */
  private readonly latestStarts = new Agenda();
  /** Where the last scan stopped, for each budget. It began at the end of the row. */
  private stops: number[] = [];
  private since = 0;

  constructor(readonly parts: number) {}

  /** Charges the jobs that have waited, closes and opens accounts, and begins a new scan. */
  update(moment: Moment): void {
    const { time, remaining } = moment;
    const isSequel = moment.isSequel && this.stops.length > 0;
    this.stops.forEach((stop, budget) => {
      this.ledger.charge(budget, stop + 1, this.stops[budget - 1] ?? this.row.length, time - this.since);
    });
    const pending = isSequel ? undefined : new Set(moment.pending().map(({ id }) => id));
    for (const place of pending ? [...this.places.values()] : this.stops) {
      const job = this.row[place];
      if (job && (pending ? pending.has(job.id) : remaining(job.id) > 0)) this.wait(job, moment);
      else if (job) this.close(job, place);
    }
    this.open(isSequel ? moment.arrivals : moment.pending().filter(({ id }) => !this.places.has(id)), moment);
    for (const id of this.latestStarts.due(time)) this.ledger.set(this.places.get(id) as number, -Infinity);
    [this.stops, this.since] = [[], time];
  }

  /** Scans on to the first job that has spent its next budget, if there is one. `lasts` is how long the jobs on the way can pay. */
  next(): { job: Job | undefined; lasts: number } {
    const { spent, left, tightest } = this.ledger.scanBelow(
      this.stops.at(-1) ?? this.row.length,
      this.stops.length,
    );
    this.stops.push(spent);
    const [job, payer] = [this.row[spent], this.row[tightest]];
    if (job) this.latestStarts.set(job.id, Infinity);
    return { job, lasts: payer ? left + crumb(payer) : Infinity };
  }

  /** When the first of the waiting jobs has no laxity. */
  get deadline(): number {
    return this.latestStarts.next();
  }

  private wait({ id, deadline }: Job, { remaining }: Moment): void {
    this.latestStarts.set(id, deadline - remaining(id));
  }

  private close({ id }: Job, place: number): void {
    this.ledger.set(place, Infinity);
    this.row[place] = undefined;
    this.places.delete(id);
    this.latestStarts.set(id, Infinity);
  }

  private open(arrivals: readonly Job[], moment: Moment): void {
    const jobs = arrivals.toSorted(byRelease);
    // Jobs of the same release may have come at the last decision. They have not waited yet, and may belong above these.
    for (let place = this.row.length - 1; arrivals.length > 0 && place >= 0; place--) {
      const job = this.row[place];
      if (this.since < moment.time || (job && byRelease(job, jobs[0]) < 0)) break;
      if (job) this.close(job, place);
      if (job) jobs.push(job);
    }
    for (const job of jobs.sort(byRelease)) {
      const laxity = laxityOf(job.deadline, job.deadline - moment.remaining(job.id), moment.time);
      this.places.set(job.id, this.row.length);
      this.ledger.set(this.row.push(job) - 1, laxity / this.parts - crumb(job));
      this.wait(job, moment);
    }
  }
}
