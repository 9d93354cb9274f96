import { isIndex } from "../../modelling/fields.js";
import { Foul, show } from "../../simulator/errors.js";
import type { Decide, Referee, Table } from "../../simulator/problem.js";
import { Grid } from "./grid.js";
import type { BinPacking } from "./model.js";

class ItemView {
  readonly #loads: readonly number[];

  constructor(
    readonly size: number,
    loads: readonly number[],
  ) {
    this.#loads = loads;
  }

  get loads(): readonly number[] {
    return [...this.#loads];
  }
}

/** The bins that have room, the fullest first and one for each load, and then a new one. */
export function binsWithRoom(
  { size, loads = [] }: BinPacking["view"],
  { capacity }: BinPacking["setup"],
): number[] {
  const fitting = [...new Set(loads)].filter((load) => load + size <= capacity).sort((a, b) => b - a);
  return [...fitting.map((load) => loads.indexOf(load)), loads.length];
}

export class PackingReferee implements Referee<BinPacking> {
  private readonly grid: Grid;
  /** The capacity that the running policy was told. */
  private capacity = 0;
  private decide!: Decide<BinPacking>;
  private readonly sizes: number[] = [];
  private loads: number[] = [];
  private readonly bins: number[] = [];

  constructor(private readonly table: Table<BinPacking>) {
    this.grid = new Grid(table.setup.capacity);
  }

  release(item: BinPacking["written"]): BinPacking["feedback"] {
    const size = this.grid.place(item.size);
    if (this.grid.capacity !== this.capacity) this.moveToGrid();
    this.table.admit(item);
    const { loads, capacity } = this;
    const bin = this.decide(new ItemView(size, loads));
    if (!isIndex(bin, loads.length + 1)) {
      const rule = `a bin must be one in use or the next unused one (0 to ${loads.length})`;
      throw new Foul("policy", `${rule}, got ${show(bin)}`);
    }
    if (bin === loads.length) loads.push(size);
    else if (loads[bin] + size <= capacity) loads[bin] += size;
    else {
      const overflow = `bin ${bin} holds ${loads[bin]} of ${capacity}, and the item has size ${size}`;
      throw new Foul("policy", `no bin may exceed its capacity: ${overflow}`);
    }
    this.sizes.push(size);
    this.bins.push(bin);
    this.table.announce(bin);
    return { bin, bins: loads.length };
  }

  finish(): number[] {
    return this.bins;
  }

  /** The bins are alike but for their loads. */
  key(): string {
    return this.loads.toSorted((a, b) => a - b).join();
  }

  /**
   * Starts the policy on the current grid. Where sizes come one by one, a later size can refine the grid:
   * a fresh copy of the policy is then shown the earlier items again, and must pack them as before.
   */
  private moveToGrid(): void {
    const factor = this.grid.capacity / this.capacity;
    this.capacity = this.grid.capacity;
    this.decide = this.table.startPolicy({ ...this.table.setup, capacity: this.capacity });
    this.loads = [];
    for (let item = 0; item < this.bins.length; item++) {
      this.sizes[item] *= factor;
      const size = this.sizes[item];
      const bin = this.bins[item];
      if (this.decide(new ItemView(size, this.loads)) === bin) {
        this.loads[bin] = (this.loads[bin] ?? 0) + size;
        continue;
      }
      const change = `it packed differently when all sizes were multiplied by ${factor} to stay whole`;
      const remedy = "let the adversary use a whole capacity and whole sizes";
      throw new Foul("policy", `decisions must not depend on the unit of size: ${change} (${remedy})`);
    }
  }
}
