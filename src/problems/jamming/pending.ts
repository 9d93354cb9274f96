import { atMost, below } from "../../base/numbers/rounding.js";
import { SearchTree } from "../../base/structures/search-tree.js";

/** The packets of one size since it last ran out, by release. The first few of them have been sent. */
interface SizeClass {
  readonly size: number;
  readonly packets: number[];
  sent: number;
}

/** Pending packets by size. */
export class Pending {
  private readonly classes = new Map<number, SizeClass>();
  private readonly tree = new SearchTree<SizeClass>(
    (a, b) => a.size - b.size,
    ({ size, packets, sent }) => size * (packets.length - sent),
  );

  get isEmpty(): boolean {
    return this.tree.size === 0;
  }

  largest(limit = Infinity): number | undefined {
    return this.tree.last(({ size }) => atMost(size, limit))?.size;
  }

  smallest(limit = 0): number | undefined {
    return this.tree.first(({ size }) => below(limit, size))?.size;
  }

  totalBelow(limit: number): number {
    return this.tree.prefix(({ size }) => size < limit).sum;
  }

  /** The oldest pending packet of a size. */
  oldest(size: number): number | undefined {
    const found = this.classes.get(size);
    return found?.packets[found.sent];
  }

  add(packet: number, size: number): void {
    const found = this.classes.get(size) ?? { size, packets: [], sent: 0 };
    this.classes.set(size, found);
    if (found.packets.push(packet) === 1) this.tree.add(found);
    else this.tree.review(found);
  }

  removeOldest(size: number): void {
    const found = this.classes.get(size) as SizeClass;
    if (++found.sent < found.packets.length) this.tree.review(found);
    else {
      this.tree.delete(found);
      this.classes.delete(size);
    }
  }
}
