import { Foul } from "../../simulator/errors.js";
import { roundedUp, sumOfSizes } from "./fine.js";
import type { Item } from "./model.js";

/** A bin's load as the policy adds it up, and as it is. */
interface Loads {
  readonly shown: number;
  readonly exact: Item;
}

const EMPTY: Loads = { shown: 0, exact: { size: 0 } };

const nameOf = ({ shown, exact }: Loads): string => `${shown}:${exact.size}${exact.fine ?? ""}`;

/**
 * The referee's books once sizes have fine parts. A policy sees those sizes rounded up. That is fair only as long as it
 * loses no move by it, so an item that would fit into one of its bins must also seem to.
 */
export class TrueLoads {
  private readonly bins: Loads[] = [];
  /** The bins that are alike, so that an item is held against only one of each. */
  private readonly alike = new Map<string, Set<number>>();

  constructor(
    private readonly capacity: number,
    loads: readonly number[],
  ) {
    for (const [bin, size] of loads.entries()) this.put(bin, { size });
  }

  add(bin: number, item: Item): void {
    for (const [other] of this.alike.values()) {
      const { shown, exact } = this.bins[other];
      if (shown + roundedUp(item) > this.capacity && roundedUp(sumOfSizes(exact, item)) <= this.capacity)
        throw new Foul(
          "adversary",
          `rounding must hide no move from the policy, but the item of size ${item.size} fits into bin ${other} only by the exact sizes`,
        );
    }
    this.put(bin, item);
  }

  key(): string {
    return this.bins.map(nameOf).sort().join();
  }

  /** What a bin has in common with those that are alike. */
  kindOf(bin: number): string {
    return nameOf(this.bins[bin] ?? EMPTY);
  }

  private put(bin: number, item: Item): void {
    const before = this.bins[bin] ?? EMPTY;
    const after = { shown: before.shown + roundedUp(item), exact: sumOfSizes(before.exact, item) };
    const left = this.alike.get(nameOf(before));
    if (left?.delete(bin) && left.size === 0) this.alike.delete(nameOf(before));
    this.alike.set(nameOf(after), (this.alike.get(nameOf(after)) ?? new Set<number>()).add(bin));
    this.bins[bin] = after;
  }
}
