import { atMost, below } from "../../base/numbers/rounding.js";
import { SearchTree } from "../../base/structures/search-tree.js";

interface SizeClass {
  readonly size: number;
  /** The packets of this size since it last ran out, by release. Those before `first` are sent. */
  packets: number[];
  first: number;
  hasChanged: boolean;
}

/** A size that runs out is likely to come again, so it is remembered as long as there are at most so many. */
const KEPT = 64;

/** Pending packets by size. */
export class Pending {
  private readonly classes = new Map<number, SizeClass>();
  private readonly tree = new SearchTree<SizeClass>(
    (a, b) => a.size - b.size,
    ({ size, packets, first }) => size * (packets.length - first),
  );
  /** The classes whose weights the tree has yet to be told. */
  private readonly changed: SizeClass[] = [];
  // A query is asked millions of times, so its test is made once.
  private limit = 0;
  private readonly isWithin = ({ size }: SizeClass): boolean => atMost(size, this.limit);
  private readonly isAbove = ({ size }: SizeClass): boolean => below(this.limit, size);
  private readonly isBelow = ({ size }: SizeClass): boolean => size < this.limit;

  get isEmpty(): boolean {
    return this.tree.size === 0;
  }

  largest(limit = Infinity): number | undefined {
    this.limit = limit;
    return this.tree.last(this.isWithin)?.size;
  }

  smallest(limit = 0): number | undefined {
    this.limit = limit;
    return this.tree.first(this.isAbove)?.size;
  }

  totalBelow(limit: number): number {
    for (let each = this.changed.pop(); each; each = this.changed.pop()) {
      each.hasChanged = false;
      this.tree.reweigh(each);
    }
    this.limit = limit;
    return this.tree.prefix(this.isBelow).sum;
  }

  /** The oldest pending packet of a size. */
  oldest(size: number): number | undefined {
    const found = this.classes.get(size);
    return found?.packets[found.first];
  }

  add(packet: number, size: number): void {
    const found = this.classes.get(size);
    if (found) {
      if (found.packets.push(packet) > 1) this.touch(found);
      else this.tree.add(found);
    } else {
      const fresh = { size, packets: [packet], first: 0, hasChanged: false };
      this.classes.set(size, fresh);
      this.tree.add(fresh);
    }
  }

  removeOldest(size: number): void {
    const found = this.classes.get(size) as SizeClass;
    if (++found.first < found.packets.length) this.touch(found);
    else {
      this.tree.delete(found);
      found.packets = [];
      found.first = 0;
      if (this.classes.size > KEPT) this.classes.delete(size);
    }
  }

  private touch(found: SizeClass): void {
    if (!found.hasChanged) this.changed.push(found);
    found.hasChanged = true;
  }
}
