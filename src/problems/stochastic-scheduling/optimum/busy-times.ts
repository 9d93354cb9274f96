import { sumOf, Total } from "../../../base/numbers/rounding.js";
import { indexAbove } from "../../../base/structures/lists.js";
import { variationOf } from "../../../modelling/distribution.js";
import type { Relaxation } from "../../shared/optimizing/ascent.js";
import type { TimeSlice } from "../../shared/optimizing/rounds.js";
import type { Plan } from "../../shared/scheduling/plan.js";
import { type StochasticJob, timeOn } from "../model.js";

/** The grid has a point at each release, and at about so many completions of a busy period. */
const COMPLETIONS = 60;

/** A job that counted only by its size would look at every point of the grid. */
const MOST_BY_SIZE = 0.9;

function gridOf({ jobs, ends }: Plan): Float64Array {
  const releases = new Set(jobs.map(({ release }) => release));
  const stride = Math.ceil(jobs.length / (releases.size + COMPLETIONS));
  const sorted = ends.toSorted();
  const last = sorted[sorted.length - 1];
  const beyond = [1, 1.1, 1.3].map((factor) => jobs[0].release + factor * (last - jobs[0].release));
  return Float64Array.from(
    new Set([...releases, ...sorted.filter((_, rank) => rank % stride === 0), ...beyond]),
  ).sort();
}

/**
 * The linear program of mean busy times (Gupta, Moseley, Uetz and Xie), in Lagrange's form. Under a policy that does not know the future, a job's
 * expected completion is its mean busy time plus μ(1 − CV²)/2, and also at least its release plus μ. Each job counts by a mix of the two, and
 * takes any machine and time, at a price. That is linear between the points of a grid, and 0 from the last on, so a job best takes one of them.
 */
export class BusyTimes implements Relaxation {
  /** A row for each machine, in mean weights; and then for each job the share by which it counts by its size. */
  readonly prices: Float64Array;
  readonly smallPrice = 0.2;
  private readonly grid: Float64Array;
  /** For each job and machine, μ(1 − CV²)/2. */
  private readonly lags: number[][];
  private readonly meanWeight: number;

  /** `plan` is a good schedule for the means. The first prices are the weights that wait in it. */
  constructor(
    private readonly requests: readonly StochasticJob[],
    private readonly plan: Plan,
  ) {
    const { jobs, ends, machineOf } = plan;
    const grid = gridOf(plan);
    const machines = jobs[0].sizes.length;
    this.grid = grid;
    this.lags = jobs.map(({ sizes }, job) =>
      sizes.map((size, machine) => (size * (1 - variationOf(timeOn(requests[job], machine) ?? 1))) / 2),
    );
    this.meanWeight = sumOf(requests, ({ weight }) => weight) / requests.length;
    this.prices = new Float64Array(machines * grid.length + jobs.length);
    for (const [job, { release, weight }] of requests.entries()) {
      const row = machineOf[job] * grid.length - 1;
      this.prices[row + indexAbove(grid, release)] += weight / this.meanWeight;
      this.prices[row + indexAbove(grid, ends[job])] -= weight / this.meanWeight;
    }
    for (let at = 1; at < machines * grid.length; at++)
      this.prices[at] = Math.max(0, this.prices[at - 1] + this.prices[at]);
  }

  evaluate(excess: Float64Array, turn: TimeSlice): number | undefined {
    const { prices, grid, requests, meanWeight } = this;
    const points = grid.length;
    const shares = prices.length - requests.length;
    for (let last = points - 1; last < shares; last += points) prices[last] = 0;
    excess.fill(0);
    const [paid, supply, magnitude] = [new Total(), new Total(), new Total()];
    for (let job = 0; job < requests.length; job++) {
      const { release, weight } = requests[job];
      const { sizes } = this.plan.jobs[job];
      const share = Math.min(prices[shares + job], MOST_BY_SIZE);
      const first = indexAbove(grid, release) - 1;
      let least = Infinity;
      let chosen = 0;
      let work = 10;
      for (let machine = 0; machine < sizes.length; machine++) {
        if (sizes[machine] === Infinity) continue;
        const fixed = weight * (share * (release + sizes[machine]) + (1 - share) * this.lags[job][machine]);
        for (let point = first; point < points; point++, work++) {
          const own = fixed + weight * (1 - share) * grid[point];
          if (own >= least) break;
          const cost = own + sizes[machine] * meanWeight * prices[machine * points + point];
          if (cost >= least) continue;
          least = cost;
          chosen = machine * points + point;
        }
      }
      const machine = Math.floor(chosen / points);
      const lag = this.lags[job][machine];
      paid.add(least);
      magnitude.add(Math.abs(least) + weight * Math.abs(lag));
      prices[shares + job] = share;
      excess[chosen] += sizes[machine];
      excess[shares + job] = Math.max(
        -1,
        (release + sizes[machine] - grid[chosen % points] - lag) / sizes[machine] || 0,
      );
      if (!turn.goesOn(work / 2)) return undefined;
    }
    for (let at = 0; at < shares; at++) {
      const point = at % points;
      const time = (grid[Math.min(point + 1, points - 1)] - grid[Math.max(point - 1, 0)]) / 2;
      supply.add(time * meanWeight * prices[at]);
      excess[at] = excess[at] / time - 1;
    }
    return paid.value - supply.value - 1e-12 * (magnitude.value + supply.value);
  }
}
