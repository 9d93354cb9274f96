import type { Highs, Model as LinearProgram } from "highs";
import type { Budget } from "../../../simulator/problem.js";
import { type Conflicts, priceApart } from "./apart.js";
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

/** What `tidy` leaves. */
const COLUMNS_PER_TYPE = 4;

interface Column {
  readonly pattern: Pattern;
  readonly key: string;
  readonly indices: number[];
  readonly values: number[];
  /** The number of the last solve that made or used it. */
  usedAt: number;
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
  /** How often the program has been solved and priced: a measure of work that is the same on every machine. */
  runs = 0;
  private readonly program: LinearProgram;
  private columns: Column[] = [];
  private solves = 0;
  private readonly keys = new Set<string>();

  constructor(
    private readonly highs: Highs,
    private stock: Stock,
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

  /** Adds a type for two items that are glued together. Each bin that holds such a pair is copied with that. */
  glue(one: number, other: number): void {
    const { sizes } = this.stock;
    const glued = sizes.length;
    this.stock = { ...this.stock, sizes: [...sizes, sizes[one] + sizes[other]] };
    this.program.addRow(0, this.highs.infinity, { indices: [], values: [] });
    for (const { pattern } of [...this.columns]) {
      const first = pattern.indexOf(one);
      const second = first < 0 ? -1 : pattern.findIndex((type, at) => type === other && at !== first);
      if (second >= 0) this.add([...pattern.filter((_, at) => at !== first && at !== second), glued]);
    }
    this.add([glued]);
  }

  /** Takes back the last `glue`. */
  unglue(): void {
    const sizes = this.stock.sizes.slice(0, -1);
    this.stock = { ...this.stock, sizes };
    this.drop(({ pattern }) => pattern.includes(sizes.length));
    this.program.deleteRows({ kind: "range", from: sizes.length, to: sizes.length });
  }

  /** Drops the columns that have been of no use for longest, if there are many. They come back when they are needed. */
  tidy(): void {
    const room = COLUMNS_PER_TYPE * this.stock.sizes.length;
    if (this.columns.length <= 2 * room) return;
    const cutOff = this.columns.map(({ usedAt }) => usedAt).sort((a, b) => b - a)[room];
    this.drop(({ pattern, usedAt }) => pattern.length > 1 && usedAt <= cutOff && usedAt < this.solves);
  }

  /**
   * Solves for what is left to pack, which is known to need `least` bins. It stops early once the bound reaches
   * `enough` bins, or the fractional packing is so good that the bound cannot rise to another whole bin.
   */
  solve(demands: readonly number[], least: number, enough: number, conflicts?: Conflicts): Relaxation {
    const { program, budget } = this;
    const stock = { ...this.stock, demands };
    this.restrictTo(demands, conflicts);
    this.solves++;
    const worthAt = (prices: readonly number[]): number =>
      prices.reduce((sum, each, type) => sum + each * demands[type], 0);
    let proof = stock.sizes.map((size) => size / stock.capacity);
    let bound = worthAt(proof);
    for (let round = 0; ; round++) {
      // New demands leave the basis dual feasible, and new columns leave it primal feasible.
      const limit = program.getRunTime() + budget.secondsLeft() + 0.01;
      program.options.set({ simplex_strategy: round === 0 ? 1 : 4, time_limit: Math.min(limit, 1e9) });
      program.run();
      this.runs++;
      const { rowDual, colValue } = program.getSolution();
      const prices = demands.map((demand, type) => (demand > 0 && rowDual[type] > 0 ? rowDual[type] : 0));
      const { ceiling, patterns } = conflicts
        ? priceApart(stock, prices, conflicts, budget)
        : price(stock, prices, budget);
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
        const used = this.columns.flatMap((column, at) => {
          if (!(colValue[at] > 1e-6)) return [];
          column.usedAt = this.solves;
          return [{ pattern: column.pattern, times: colValue[at] }];
        });
        return { bound, prices: proof, used };
      }
    }
  }

  private add(pattern: Pattern): boolean {
    const key = pattern.join();
    if (this.keys.has(key)) return false;
    this.keys.add(key);
    const counts = countsOf(pattern);
    this.columns.push({ pattern, key, usedAt: this.solves, ...counts });
    this.program.addCol(1, 0, this.highs.infinity, counts);
    return true;
  }

  private drop(isDropped: (column: Column) => boolean): void {
    const indices = [...this.columns.keys()].filter((at) => isDropped(this.columns[at]));
    for (const at of indices) this.keys.delete(this.columns[at].key);
    this.columns = this.columns.filter(({ key }) => this.keys.has(key));
    this.program.deleteCols({ kind: "set", indices });
  }

  /** Sets the demands, and closes the columns that need more items than are left, or hold two that are in conflict. */
  private restrictTo(demands: readonly number[], conflicts?: Conflicts): void {
    const { program, columns, highs } = this;
    const all = (length: number) => ({ kind: "range", from: 0, to: length - 1 }) as const;
    program.changeRowsBounds(
      all(demands.length),
      demands,
      demands.map(() => highs.infinity),
    );
    const uppers = columns.map(({ indices, values }) =>
      indices.every(
        (type, at) =>
          values[at] <= demands[type] &&
          !conflicts?.[type].some((other) => (other === type ? values[at] > 1 : indices.includes(other))),
      )
        ? highs.infinity
        : 0,
    );
    program.changeColsBounds(all(columns.length), new Float64Array(columns.length), uppers);
  }
}
