import { loadHighs } from "../../../numbers/highs.js";
import type { Budget, Instance, Solved } from "../../../simulator/problem.js";
import type { BinPacking } from "../model.js";
import { cheapBound } from "./bounds.js";
import { completeBins, type SearchLimits } from "./completion.js";
import { firstFitDecreasing } from "./decreasing.js";
import { dive, offer, type Progress } from "./dive.js";
import { Master, roundUp } from "./master.js";
import { assignItems, type Stock, stockOf } from "./stock.js";

/** With more distinct sizes than this, the linear program gets nowhere in any usual time limit. */
const MAX_LP_SIZES = 2000;

/** Tries the lower bound, and raises it each time that it proves impossible. Says whether it did. */
function search(stock: Stock, progress: Progress, limits: SearchLimits): boolean {
  const before = progress.lower;
  while (progress.lower < progress.upper) {
    const outcome = completeBins(stock, progress.lower, limits);
    if (outcome === "unknown") break;
    if (outcome === "impossible") progress.lower++;
    else offer(progress, outcome);
  }
  return progress.lower > before;
}

/** Alternates ever wider dives with ever longer searches, and returns what proved the lower bound. */
async function generateColumns(stock: Stock, progress: Progress, budget: Budget): Promise<string> {
  const master = new Master(await loadHighs(), stock, progress.best, budget);
  try {
    const { bound, prices } = master.solve(stock.demands, progress.lower, progress.upper);
    progress.lower = Math.max(progress.lower, roundUp(bound));
    let method = "column generation";
    for (let detours = 0; progress.lower < progress.upper && !budget.expired(); detours++) {
      dive(master, stock, progress, detours, budget);
      const limits = { steps: 1e6 * 4 ** detours, prices, expired: budget.expired };
      if (search(stock, progress, limits)) method = "column generation and exhaustive search";
    }
    return method;
  } finally {
    master.dispose();
  }
}

export function packOptimally(
  { setup, requests }: Instance<BinPacking>,
  budget: Budget,
): Solved<BinPacking> | Promise<Solved<BinPacking>> {
  const { stock, unit } = stockOf(setup.capacity, requests);
  const best = firstFitDecreasing(stock);
  const progress = {
    lower: cheapBound(stock),
    upper: Math.min(best.length, budget.incumbent ?? Infinity),
    best,
  };
  const solved = (method: string): Solved<BinPacking> => ({
    solution: assignItems(stock, unit, requests, progress.best),
    bound: progress.lower,
    method,
  });

  const method = search(stock, progress, { steps: 20_000 }) ? "exhaustive search" : "combinatorial bounds";
  if (progress.lower >= progress.upper || budget.expired() || stock.sizes.length > MAX_LP_SIZES)
    return solved(method);
  return generateColumns(stock, progress, budget).then(solved);
}
