import { loadHighs } from "../../../base/numbers/highs.js";
import { type Budget, type Instance, NO_TIME, type Solved } from "../../../simulator/problem.js";
import { hasFineParts, roundedUp } from "../fine.js";
import type { BinPacking } from "../model.js";
import { cheapBound } from "./bounds.js";
import { completeBins, type SearchLimits } from "./completion.js";
import { firstFitDecreasing } from "./decreasing.js";
import { dive, offer, type Progress } from "./dive.js";
import { Master, roundUp } from "./master.js";
import { branchOnPairs, isBranchable } from "./pairs.js";
import { assignItems, type Stock, stockOf } from "./stock.js";

/** With more distinct sizes than this, the linear program gets nowhere in any usual time limit. */
const MAX_LP_SIZES = 2000;

/** Branch and price gets so many times the work of a dive or a search. */
const TREE_SHARE = 4;

/** About so many steps of the search take as long as one run of the linear program. */
const STEPS_PER_RUN = 20_000;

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

/** The part of a budget that ends after so many more runs of a linear program. */
function forRuns(runs: number, master: Master, { expired, secondsLeft }: Budget): Budget {
  const end = master.runs + runs;
  return { expired: () => master.runs >= end || expired(), secondsLeft };
}

/** Alternates ever wider dives, ever longer searches, and branch and price. Returns what proved the lower bound. */
async function generateColumns(stock: Stock, progress: Progress, budget: Budget): Promise<string> {
  const highs = await loadHighs();
  const diving = new Master(highs, stock, progress.best, budget);
  let branching: { master: Master; tree: Iterator<void> } | undefined;
  const isOpen = (share = budget): boolean => progress.lower < progress.upper && !share.expired();
  try {
    const { bound, prices, used } = diving.solve(stock.demands, progress.lower, progress.upper);
    progress.lower = Math.max(progress.lower, roundUp(bound));
    let method = "column generation";
    for (let detours = 0, allowance = Infinity; isOpen(); detours++) {
      const before = diving.runs;
      dive(diving, stock, progress, detours, forRuns(allowance, diving, budget));
      const steps = Math.min(1e6 * 4 ** detours, allowance * STEPS_PER_RUN);
      if (search(stock, progress, { steps, prices, expired: budget.expired }))
        method = "column generation and exhaustive search";
      if (!isOpen() || !isBranchable(stock)) continue;
      if (!branching) {
        const patterns = used.map(({ pattern }) => pattern);
        const master = new Master(highs, stock, patterns, budget);
        branching = { master, tree: branchOnPairs(master, stock, progress) };
      }
      const [spent, lower] = [Math.max(diving.runs - before, steps / STEPS_PER_RUN), progress.lower];
      for (const share = forRuns(TREE_SHARE * spent, branching.master, budget); isOpen(share); )
        branching.tree.next();
      if (progress.lower > lower) method = "branch and price";
      allowance = 2 * spent;
    }
    return method;
  } finally {
    diving.dispose();
    branching?.master.dispose();
  }
}

/** It reads no fine parts. */
function packWhole(
  { setup, requests }: Instance<BinPacking>,
  budget: Budget,
): Solved<BinPacking> | Promise<Solved<BinPacking>> {
  const { stock, types } = stockOf(setup.capacity, requests);
  const best = firstFitDecreasing(stock);
  const progress = {
    lower: cheapBound(stock),
    upper: Math.min(best.length, budget.incumbent ?? Infinity),
    best,
  };
  const solved = (method: string): Solved<BinPacking> => ({
    solution: assignItems(stock, types, progress.best),
    bound: progress.lower,
    method,
  });

  const method = search(stock, progress, { steps: 20_000 }) ? "exhaustive search" : "combinatorial bounds";
  if (progress.lower >= progress.upper || budget.expired() || stock.sizes.length > MAX_LP_SIZES)
    return solved(method);
  return generateColumns(stock, progress, budget).then(solved);
}

/** What fits with the fine parts also fits without them, which gives the bound. What fits rounded up gives the packing. */
export function packOptimally(
  instance: Instance<BinPacking>,
  budget: Budget,
): Solved<BinPacking> | Promise<Solved<BinPacking>> {
  if (!hasFineParts(instance.requests)) return packWhole(instance, budget);
  const requests = instance.requests.map((item) => ({ size: roundedUp(item) }));
  const { solution } = packWhole({ ...instance, requests }, NO_TIME) as Solved<BinPacking>;
  const relaxed = packWhole(instance, budget);
  const joined = ({ bound, method }: Solved<BinPacking>): Solved<BinPacking> => ({
    solution,
    bound,
    method: `${method}, without the fine parts`,
  });
  return relaxed instanceof Promise ? relaxed.then(joined) : joined(relaxed);
}
