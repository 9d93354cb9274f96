import { granuleOf } from "../../../base/numbers/granule.js";
import { earlier, sumOf } from "../../../base/numbers/rounding.js";
import type { Budget } from "../../../simulator/problem.js";
import { Annealing } from "../../shared/optimizing/annealing.js";
import { nudge, raised } from "../../shared/optimizing/ascent.js";
import { type Effort, sliceOf, type TimeSlice, whileOpen } from "../../shared/optimizing/rounds.js";
import { Exchanges } from "../../shared/scheduling/exchanges.js";
import type { Plan } from "../../shared/scheduling/plan.js";
import { quickest } from "./bounds.js";
import { branchAndBound } from "./branch.js";
import { PricedTime } from "./priced-time.js";

/** Larger groups of jobs are beyond branch and bound. */
const MAX_BRANCHED_JOBS = 30;

/** The work of one of its steps. */
export const BRANCH_STEP = 150;

/** The grid of prices is made finer when a turn has raised the bound by less than this share of the gap, up to so many cells. */
const REFINE = { below: 0.05, cells: 2e6 };

/** The work that one step of the prices may take for each job. */
const ONE_STEP = 1000;

/** On a longer input, the first prices would take much memory, and there is no time to go on from them. */
const MAX_KEPT_JOBS = 200_000;

const typicalSize = ({ jobs }: Plan): number =>
  Math.exp(sumOf(jobs, (job) => Math.log(quickest(job))) / jobs.length);

/** Consecutive jobs that the plan ends before the next is released. Dropping jobs never hurts the others, so blocks' bounds add up. */
export class Block {
  flow: number;
  /** Whether its best schedule is known to run into the next block. */
  overruns = false;
  private pricing?: { time: PricedTime; parts: number; bound: number };
  private annealing?: Annealing;
  private granule?: number;

  constructor(
    private readonly whole: Plan,
    private readonly preemptive: boolean,
    readonly from: number,
    readonly to: number,
    public bound: number,
  ) {
    this.flow = whole.flow(from, to);
  }

  get isOpen(): boolean {
    return earlier(this.bound, this.flow, this.whole.ends[this.from]);
  }

  joinedWith(next: Block): Block {
    return new Block(this.whole, this.preemptive, this.from, next.to, this.bound + next.bound);
  }

  efforts(): Effort[] {
    const jobs = this.to - this.from;
    return whileOpen(
      () => this.isOpen && !this.overruns,
      [
        ...(jobs <= MAX_BRANCHED_JOBS ? [{ weight: 4 * jobs, work: this.branch.bind(this) }] : []),
        { weight: 2 * jobs, work: this.search.bind(this) },
        { weight: 2 * jobs, work: this.price.bind(this) },
      ],
    );
  }

  /** A quick first bound by prices, for a block of a long input. It takes one step whatever the turn says, unless the time is up. */
  firstEffort(budget: Budget): Effort[] {
    const jobs = this.to - this.from;
    const work = (turn: TimeSlice): void => {
      const time = new PricedTime(this.plan(), this.preemptive);
      time.startFromPool();
      const step = sliceOf(ONE_STEP * jobs);
      const first = { progress: 0, goesOn: (done: number) => step.goesOn(done) && !budget.expired() };
      const bound = nudge(time, first, turn);
      this.bound = Math.max(this.bound, Math.min(bound, this.flow));
      if (this.whole.jobs.length <= MAX_KEPT_JOBS) this.pricing = { time, parts: 1, bound };
    };
    return this.isOpen && jobs > MAX_BRANCHED_JOBS ? [{ weight: 6 * jobs, work }] : [];
  }

  branch(turn: TimeSlice): void {
    const plan = this.plan();
    const jobs = plan.jobs.map(({ release, sizes }, id) => ({ id, release, sizes }));
    const { best, proved } = branchAndBound(jobs, this.preemptive, { flow: this.flow, pieces: [] }, () =>
      turn.goesOn(BRANCH_STEP),
    );
    if (proved) this.bound = best.flow;
    if (best.pieces.some(({ end }) => end > this.deadline)) {
      this.overruns = proved;
      return;
    }
    for (const { job, machine, end } of best.pieces) {
      plan.machineOf[job] = machine;
      plan.ends[job] = end;
    }
    this.flow = best.flow;
  }

  private get deadline(): number {
    return this.whole.jobs[this.to]?.release ?? Infinity;
  }

  private plan(): Plan {
    return this.whole.part(this.from, this.to);
  }

  private search(turn: TimeSlice): void {
    const plan = this.plan();
    this.annealing ??= new Annealing(3 * typicalSize(plan));
    this.annealing.run(new Exchanges(plan, this.preemptive, this.deadline), turn);
    this.flow = plan.flow();
  }

  private price(turn: TimeSlice): void {
    const plan = this.plan();
    this.granule ??= granuleOf(plan.jobs.flatMap(({ release, sizes }) => [release, ...sizes]));
    this.pricing ??= { time: new PricedTime(plan, this.preemptive), parts: 1, bound: -Infinity };
    const { pricing } = this;
    const found = raised(pricing.time, turn, this.flow, this.granule);
    this.bound = Math.max(this.bound, found);
    const isStuck = found - pricing.bound < REFINE.below * (this.flow - found);
    pricing.bound = found;
    if (!isStuck || pricing.time.prices.length > REFINE.cells) return;
    pricing.parts *= 2;
    pricing.time = new PricedTime(plan, this.preemptive, pricing.parts, pricing.time);
  }
}
