import { isIndex } from "../../modelling/fields.js";
import { Foul, show } from "../../simulator/errors.js";
import type { Decide, Referee, Table } from "../../simulator/problem.js";
import { ONLY_WHOLE, roundedUp } from "./fine.js";
import { Grid } from "./grid.js";
import type { BinPacking } from "./model.js";
import { TrueLoads } from "./true-loads.js";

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
  /** Kept from the first size with a fine part on. */
  private trueLoads?: TrueLoads;
  /** The item that has been packed with its fine part left open. */
  private open?: BinPacking["written"];
  private hasHadUnder = false;

  constructor(private readonly table: Table<BinPacking>) {
    this.grid = new Grid(table.setup.capacity);
  }

  release(item: BinPacking["written"]): BinPacking["feedback"] {
    this.expectSettled();
    const whole = this.grid.place(item.size);
    if (item.fine !== undefined || this.trueLoads) this.allowFineParts(item);
    if (this.grid.capacity !== this.capacity) this.moveToGrid();
    if (item.fine === "open") this.open = item;
    else this.table.admit(item);
    const size = roundedUp({ size: whole, fine: item.fine });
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
    if (item.fine !== "open") this.trueLoads?.add(bin, { size: whole, fine: item.fine });
    this.table.announce(bin);
    return { bin, bins: loads.length };
  }

  reveal(secret: BinPacking["secret"]): BinPacking["feedback"] {
    const { open, bins } = this;
    const fine = secret?.fine;
    if (!open) throw new Foul("adversary", "only a fine part that was left open can be revealed");
    if (fine !== "small" && fine !== "large")
      throw new Foul("adversary", `a reveal must be { fine: "small" or "large" }, got ${show(secret)}`);
    const bin = bins[bins.length - 1];
    this.trueLoads?.add(bin, { size: open.size as number, fine });
    this.open = undefined;
    this.table.admit({ ...open, fine });
    return { bin, bins: this.loads.length };
  }

  finish(): number[] {
    this.expectSettled();
    return this.bins;
  }

  /** The bins are alike but for their loads. */
  key(): string {
    if (this.trueLoads && this.open)
      return `${this.trueLoads.key()} open in ${this.trueLoads.kindOf(this.bins.at(-1) as number)}`;
    return this.trueLoads?.key() ?? this.loads.toSorted((a, b) => a - b).join();
  }

  private expectSettled(): void {
    if (this.open)
      throw new Foul("adversary", "a fine part that is left open must be revealed in the next move");
  }

  /**
   * Real sizes can stand for the open parts, by a binary search on their exponent. That search ends with the first size
   * that is `under`, which has to lie between all the small ones and all the large ones.
   */
  private allowFineParts({ fine }: BinPacking["written"]): void {
    if (this.grid.capacity !== this.table.setup.capacity) throw new Foul("adversary", ONLY_WHOLE);
    if (fine === "open" && this.hasHadUnder)
      throw new Foul("adversary", 'no fine part may be left open after one that is "under"');
    this.hasHadUnder ||= fine === "under";
    this.trueLoads ??= new TrueLoads(this.grid.capacity, this.loads);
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
