import type { Highs, Model as LinearProgram } from "highs";
import type { Budget } from "../../../simulator/problem.js";
import { price } from "./knapsack.js";
import type { Pattern, Stock } from "./stock.js";

/** Room for rounding in a sum of prices, far above what doubles lose and far below one bin. */
export const roundUp = (bins: number): number => Math.ceil(bins * (1 - 1e-10) - 1e-9);

export interface Relaxation {
  /** A proved lower bound on the bins needed, as a fraction. */
  readonly bound: number;
  /** The prices that prove it: no bin is worth more than 1 at them. */
  readonly prices: readonly number[];
  /** The patterns of the fractional packing, with how often each is used. */
  readonly used: readonly { readonly pattern: Pattern; readonly times: number }[];
}

function countsOf(pattern: Pattern): { indices: number[]; values: number[] } {
  const counts = new Map<number, number>();
  for (const type of pattern) counts.set(type, (counts.get(type) ?? 0) + 1);
  return { indices: [...counts.keys()], values: [...counts.values()] };
}

/**
 * Gilmore and Gomory's linear program, with a column for each way to fill a bin, generated as needed.
 *
 * The bound does not rest on the LP solver. Whatever prices it returns, the items' total price divided by the
 * price of the dearest bin is a lower bound (Farley's), and both are computed here.
 */
export class Master {
  private readonly program: LinearProgram;
  private columns: { pattern: Pattern; key: string; indices: number[]; values: number[] }[] = [];
  private readonly keys = new Set<string>();

  constructor(
    private readonly highs: Highs,
    private readonly stock: Stock,
    start: readonly Pattern[],
    private readonly budget: Budget,
  ) {
    this.program = highs.createModel();
    this.program.options.set({ output_flag: false, presolve: "off", solver: "simplex" });
    for (const demand of stock.demands)
      this.program.addRow(demand, highs.infinity, { indices: [], values: [] });
    // Bins of one item keep the program feasible whatever demand is left.
    for (const type of stock.sizes.keys()) this.add([type]);
    for (const pattern of start) this.add(pattern);
  }

  dispose(): void {
    this.program.dispose();
  }

  /**
   * Solves for what is left to pack, which is known to need `least` bins. It stops early once the bound reaches
   * `enough` bins, or the fractional packing is so good that the bound cannot rise to another whole bin.
   */
  solve(demands: readonly number[], least: number, enough: number): Relaxation {
    const { program, budget } = this;
    const stock = { ...this.stock, demands };
    this.restrictTo(demands);
    const worthAt = (prices: readonly number[]): number =>
      prices.reduce((sum, each, type) => sum + each * demands[type], 0);
    let proof = stock.sizes.map((size) => size / stock.capacity);
    let bound = worthAt(proof);
    for (let round = 0; ; round++) {
      // New demands leave the basis dual feasible, and new columns leave it primal feasible.
      const limit = program.getRunTime() + budget.secondsLeft() + 0.01;
      program.options.set({ simplex_strategy: round === 0 ? 1 : 4, time_limit: Math.min(limit, 1e9) });
      program.run();
      const { rowDual, colValue } = program.getSolution();
      const prices = demands.map((demand, type) => (demand > 0 && rowDual[type] > 0 ? rowDual[type] : 0));
      const { ceiling, patterns } = price(stock, prices, budget);
      const worth = worthAt(prices);
      if (ceiling > 0 && worth / ceiling > bound) {
        [bound, proof] = [worth / ceiling, prices.map((each) => each / ceiling)];
      }
      const gains = patterns.filter(
        (pattern) => pattern.reduce((sum, type) => sum + prices[type], 0) > 1 + 1e-7,
      );
      // The last digits take the most rounds. Halfway down from the whole number, a dive has room enough.
      const settled = program.getObjectiveValue() <= (bound + Math.max(least, roundUp(bound))) / 2;
      const over = settled || roundUp(bound) >= enough || budget.expired();
      if (over || gains.filter((pattern) => this.add(pattern)).length === 0) {
        const used = this.columns.flatMap(({ pattern }, column) =>
          colValue[column] > 1e-6 ? [{ pattern, times: colValue[column] }] : [],
        );
        return { bound, prices: proof, used };
      }
    }
  }

  private add(pattern: Pattern): boolean {
    const key = pattern.join();
    if (this.keys.has(key)) return false;
    this.keys.add(key);
    const counts = countsOf(pattern);
    this.columns.push({ pattern, key, ...counts });
    this.program.addCol(1, 0, this.highs.infinity, counts);
    return true;
  }

  /** Sets the demands, and closes the columns that need more items than are left. */
  private restrictTo(demands: readonly number[]): void {
    const { program, columns, highs } = this;
    const all = (length: number) => ({ kind: "range", from: 0, to: length - 1 }) as const;
    program.changeRowsBounds(
      all(demands.length),
      demands,
      demands.map(() => highs.infinity),
    );
    const uppers = columns.map(({ indices, values }) =>
      indices.every((type, at) => values[at] <= demands[type]) ? highs.infinity : 0,
    );
    program.changeColsBounds(all(columns.length), new Float64Array(columns.length), uppers);
  }
}
