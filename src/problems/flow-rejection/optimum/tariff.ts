import { KeyHeap } from "../../../base/structures/key-heap.js";
import { indexAbove } from "../../../base/structures/lists.js";

/**
 * What time costs on one kind of machine, and how much of it jobs have booked. The price is constant in each cell of a grid, and 0 in
 * the last, which never ends. A job pays its flow time, and the price of the time in which it runs.
 */
export class Tariff {
  /** The work done since the caller last set this to 0. */
  work = 0;
  /** The price of all time up to each cell. */
  private readonly upTo: Float64Array;
  /** The time booked in each cell by jobs that fill only a part of it, and the change in the number that fill all. */
  private readonly parts: Float64Array;
  private readonly wholes: Float64Array;
  /** The best choice of the last quote: a start, or with preemption the last cell. */
  private choice = 0;
  /** With preemption: the cells that a job holds, the dearest on top, and its time in each. */
  private readonly held = new KeyHeap();
  private readonly amounts: Float64Array;

  /** `grid` has the start of each cell, and then Infinity. */
  constructor(
    private readonly grid: Float64Array,
    readonly prices: Float64Array,
    private readonly preemptive: boolean,
  ) {
    [this.upTo, this.parts, this.wholes, this.amounts] = [0, 1, 2, 3].map(
      () => new Float64Array(grid.length),
    );
  }

  /** Takes note of new prices, and clears the bookings. Returns the price of all time. */
  open(): number {
    const { grid, prices, upTo } = this;
    const last = prices.length - 1;
    prices[last] = 0;
    for (let cell = 0; cell < last; cell++)
      upTo[cell + 1] = upTo[cell] + prices[cell] * (grid[cell + 1] - grid[cell]);
    this.parts.fill(0);
    this.wholes.fill(0);
    return upTo[last];
  }

  /** The least that a job can pay which is released at the start of a cell, if that is below `limit`. Otherwise `limit`. */
  quote(first: number, size: number, limit: number): number {
    return this.preemptive
      ? this.cheapestCells(first, size, limit, Infinity)
      : this.cheapestStart(first, size, limit);
  }

  /** Books the time for which the last quote was made. */
  book(first: number, size: number): void {
    const { grid, parts, wholes, choice, held } = this;
    if (this.preemptive) {
      this.cheapestCells(first, size, Infinity, choice);
      while (held.size > 0) parts[held.top] += this.amounts[held.pop()];
      return;
    }
    const from = indexAbove(grid, choice) - 1;
    const to = indexAbove(grid, choice + size) - 1;
    wholes[from]++;
    wholes[to]--;
    parts[from] -= choice - grid[from];
    parts[to] += choice + size - grid[to];
  }

  /** The share by which each cell is overbooked, on so many machines. */
  writeExcess(machines: number, excess: Float64Array): void {
    const { grid, parts, wholes } = this;
    for (let cell = 0, filling = 0; cell < excess.length; cell++) {
      filling += wholes[cell];
      excess[cell] = (filling + parts[cell] / (grid[cell + 1] - grid[cell])) / machines - 1;
    }
  }

  /** What a job pays is linear in its start until that or its end crosses into another cell, so only those starts count. */
  private cheapestStart(first: number, size: number, limit: number): number {
    const { grid, prices, upTo } = this;
    const release = grid[first];
    let least = limit;
    let head = indexAbove(grid, release + size) - 1;
    for (let tail = first, start = release; start - release + size < least; this.work++) {
      const price =
        upTo[head] +
        prices[head] * (start + size - grid[head]) -
        upTo[tail] -
        prices[tail] * (start - grid[tail]);
      const cost = start - release + size + price;
      if (cost < least) {
        least = cost;
        this.choice = start;
      }
      if (grid[tail + 1] <= grid[head + 1] - size) start = grid[++tail];
      else start = grid[++head] - size;
    }
    return least;
  }

  /**
   * Tries each cell as the job's last. Time there costs 1 more than its price, as it adds to the flow time, and the rest is the
   * cheapest of the cells before. At the cell `stop`, it leaves the job's cells in `held`.
   */
  private cheapestCells(first: number, size: number, limit: number, stop: number): number {
    const { grid, prices, held, amounts } = this;
    const release = grid[first];
    let least = limit;
    let missing = size;
    let paid = 0;
    held.size = 0;
    for (let cell = first; Math.max(grid[cell] - release, size) < least; cell++) {
      const price = prices[cell];
      const length = grid[cell + 1] - grid[cell];
      let taken = Math.min(missing, length);
      missing -= taken;
      // The first pass is for the cell as the last, and the second for it as one before the last.
      for (let surcharge = 1; surcharge >= 0; surcharge--) {
        while (taken < length && held.size > 0 && -held.topKey > price + surcharge) {
          const dearest = held.top;
          const moved = Math.min(amounts[dearest], length - taken);
          paid -= moved * prices[dearest];
          amounts[dearest] -= moved;
          if (amounts[dearest] > 0) taken = length;
          else {
            taken += moved;
            held.pop();
          }
          this.work += 2;
        }
        if (surcharge === 0 || missing > 0) continue;
        const cost = grid[cell] - release + paid + taken * (price + 1);
        if (cost < least) {
          least = cost;
          this.choice = cell;
        }
        if (cell === stop) break;
      }
      paid += taken * price;
      amounts[cell] = taken;
      if (taken > 0) held.push(cell, -price);
      this.work += 3;
      if (cell === stop) break;
    }
    return least;
  }
}
