import { Total } from "../../../base/numbers/rounding.js";
import { groupBy, indexAbove } from "../../../base/structures/lists.js";
import type { Relaxation } from "../../shared/optimizing/ascent.js";
import type { TimeSlice } from "../../shared/optimizing/rounds.js";
import type { Plan } from "../../shared/scheduling/plan.js";
import { speedsOf } from "./bounds.js";
import { poolPrices } from "./pool-prices.js";
import { Tariff } from "./tariff.js";

/** More than rounding can add to one term of the bound, as a share of the largest number that goes into it. */
const MARGIN = 2 ** -48;

/** Cells that start at each release and completion, counted from the first release, and each cut into so many parts. */
function gridOf({ jobs, ends }: Plan, parts: number): Float64Array {
  const origin = jobs[0].release;
  const events = Float64Array.from(
    [...jobs.map(({ release }) => release), ...ends],
    (time) => time - origin,
  ).sort();
  const starts = [0];
  for (let at = 1; at < events.length; at++) {
    for (let part = parts - 1; part >= 0; part--) {
      const start = events[at] - (part / parts) * (events[at] - events[at - 1]);
      if (start > starts[starts.length - 1]) starts.push(start);
    }
  }
  return Float64Array.from([...starts, Infinity]);
}

/**
 * The time-indexed relaxation, in Lagrange's form (Fisher 1973): machines may run any number of jobs at once, but their time has a price.
 * What the jobs pay at the least, less the price of all the time there is, is a lower bound. Time stays continuous, and only the prices
 * are on a grid, so the bound holds for any grid.
 */
export class PricedTime implements Relaxation {
  readonly prices: Float64Array;
  readonly smallPrice = 0.3;
  private readonly grid: Float64Array;
  /** Machines that are alike share their prices. */
  private readonly kinds: { readonly machine: number; readonly count: number; readonly tariff: Tariff }[];
  private readonly firstCells: Int32Array;

  /** The grid follows the plan. Prices start at those of `earlier`, or else at a guess from the plan's queues. */
  constructor(
    private readonly plan: Plan,
    preemptive: boolean,
    parts = 1,
    earlier?: PricedTime,
  ) {
    const { jobs } = plan;
    const grid = gridOf(plan, parts);
    const cells = grid.length - 1;
    const alike = groupBy(jobs[0].sizes.keys(), (machine) =>
      jobs[0].sizes.findIndex(
        (_, other) => other === machine || jobs.every(({ sizes }) => sizes[other] === sizes[machine]),
      ),
    );
    this.grid = grid;
    this.prices = new Float64Array(cells * alike.length);
    this.kinds = alike.map((machines, kind) => ({
      machine: machines[0],
      count: machines.length,
      tariff: new Tariff(grid, this.prices.subarray(kind * cells, (kind + 1) * cells), preemptive),
    }));
    this.firstCells = Int32Array.from(jobs, ({ release }) => indexAbove(grid, release - jobs[0].release) - 1);
    const guess = earlier ? undefined : this.queueLengths();
    for (const [kind, { tariff }] of this.kinds.entries()) {
      if (guess) tariff.prices.set(guess);
      else if (earlier)
        for (let cell = 0; cell < cells; cell++)
          tariff.prices[cell] = earlier.kinds[kind].tariff.prices[indexAbove(earlier.grid, grid[cell]) - 1];
    }
  }

  /** Each machine gets its share of the pooled machine's prices. Where queues are long, these are a far better start than their lengths. */
  startFromPool(): void {
    const { jobs } = this.plan;
    const [prices, speeds] = [poolPrices(jobs, this.grid), speedsOf(jobs)];
    const total = speeds.reduce((sum, speed) => sum + speed);
    for (const { machine, tariff } of this.kinds)
      for (let cell = 0; cell < prices.length; cell++)
        tariff.prices[cell] = Math.max(0, (prices[cell] * speeds[machine]) / total - this.smallPrice) || 0;
  }

  evaluate(excess: Float64Array, turn: TimeSlice): number | undefined {
    const { kinds, grid, firstCells } = this;
    const { jobs } = this.plan;
    const cells = grid.length - 1;
    const [paid, supply] = [new Total(), new Total()];
    for (const { count, tariff } of kinds) supply.add(count * tariff.open());
    for (let job = 0; job < jobs.length; job++) {
      const { sizes } = jobs[job];
      let least = Infinity;
      let cheapest = kinds[0];
      let work = 10;
      for (const kind of kinds) {
        const cost = kind.tariff.quote(firstCells[job], sizes[kind.machine], least);
        if (cost < least) cheapest = kind;
        least = cost;
        work += 3 + kind.tariff.work;
        kind.tariff.work = 0;
      }
      cheapest.tariff.book(firstCells[job], sizes[cheapest.machine]);
      paid.add(least);
      if (!turn.goesOn(work)) return undefined;
    }
    for (const [kind, { count, tariff }] of kinds.entries())
      tariff.writeExcess(count, excess.subarray(kind * cells, (kind + 1) * cells));
    const dearest = this.prices.reduce((most, price) => Math.max(most, price));
    const largest = paid.value + supply.value + (1 + dearest) * (jobs[0].release + grid[cells - 1]);
    return paid.value - supply.value - MARGIN * (jobs.length + cells) * largest;
  }

  /** A unit of time is worth about one for each job that waits for it. */
  private queueLengths(): Float64Array {
    const { jobs, ends } = this.plan;
    const machines = jobs[0].sizes.length;
    const lengths = new Float64Array(this.grid.length - 1);
    for (let job = 0; job < jobs.length; job++) {
      lengths[this.firstCells[job]]++;
      lengths[indexAbove(this.grid, ends[job] - jobs[0].release) - 1]--;
    }
    for (let cell = 1; cell < lengths.length; cell++) lengths[cell] += lengths[cell - 1];
    return lengths.map((alive) => Math.max(0, alive / machines - 1));
  }
}
