import type { Fraction } from "fraction.js";
import { firstIndex } from "../../base/structures/lists.js";
import { MaxTree } from "../../base/structures/max-tree.js";
import type { HarmonicTable, ItemType } from "../../problems/bin-packing/harmonic/table.js";

export type Colour = "red" | "blue";

/** What a run keeps for one type. */
export class Lane {
  /** The bins that hold some, but not all, of their items of this type. */
  readonly open: Record<Colour, { bin: number; free: number }[]> = { red: [], blue: [] };
  /** red·n − reds, times the denominator of the red share. */
  private credit = 0n;

  constructor(readonly type: ItemType) {}

  /** Whether there are fewer red items than ⌊red·n⌋. */
  get isRedDue(): boolean {
    return this.credit >= this.type.red.d;
  }

  /** Adds to n, the number of items, and to the number of red ones among them. */
  count(items: number, reds: number): void {
    const { n, d } = this.type.red;
    if (n > 0n) this.credit += n * BigInt(items) - d * BigInt(reds);
  }
}

/** The bookkeeping that Super and Extreme Harmonic share: types, sand, and the bins that have only one colour. */
export class RedBlueBins {
  private bins = 0;
  private sand = { bin: 0, free: 0 };
  private readonly lanes: Lane[] = [];
  private readonly limits: number[] = [];
  /** For a bin with only blue items the room that it offers, and for one with only red items minus what they take. */
  private readonly lonely: Record<Colour, MaxTree> = { red: new MaxTree(), blue: new MaxTree() };

  constructor(
    private readonly table: HarmonicTable,
    private readonly capacity: number,
  ) {}

  /** The lane of a size, or undefined for sand. */
  laneOf(size: number): Lane | undefined {
    const { types } = this.table;
    const type = firstIndex(types.length, (index) => {
      this.limits[index] ??= this.onGrid(types[index].lower);
      return size > this.limits[index];
    });
    if (type < types.length) this.lanes[type] ??= new Lane(types[type]);
    return this.lanes[type];
  }

  /** The largest whole size that is within this share of a bin. */
  onGrid({ n, d }: Fraction): number {
    return Number((BigInt(this.capacity) * n) / d);
  }

  openBin(): number {
    for (const tree of [this.lonely.red, this.lonely.blue]) tree.set(this.bins, -Infinity);
    return this.bins++;
  }

  /** Next Fit, in bins of sand alone. */
  packSand(size: number): number {
    if (size > this.sand.free) this.sand = { bin: this.openBin(), free: this.capacity };
    this.sand.free -= size;
    return this.sand.bin;
  }

  /** A place in a bin that has items of this type and colour already, if there is one. */
  joinOwnKind({ open }: Lane, colour: Colour): number | undefined {
    const last = open[colour].at(-1);
    if (last && --last.free === 0) open[colour].pop();
    return last?.bin;
  }

  /** Lets a bin that has got its first item of this type and colour take the others. */
  admitOwnKind({ open, type }: Lane, colour: Colour, bin: number): void {
    const free = (colour === "red" ? type.redfit : type.bluefit) - 1;
    if (free > 0) open[colour].push({ bin, free });
  }

  /** Takes the oldest bin of only the other colour that goes with items which leave (blue) or need (red) this space. */
  joinOtherColour(colour: Colour, space: number): number | undefined {
    const tree = this.lonely[colour === "red" ? "blue" : "red"];
    const bin = tree.firstAtLeast(colour === "red" ? space : -space);
    if (bin === tree.length) return undefined;
    tree.set(bin, -Infinity);
    return bin;
  }

  /** Offers a bin, which has only this colour, to the other. */
  markLonely(bin: number, colour: Colour, space: number): void {
    this.lonely.red.set(bin, colour === "red" ? -space : -Infinity);
    this.lonely.blue.set(bin, colour === "blue" ? space : -Infinity);
  }
}
