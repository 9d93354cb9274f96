import type { Fraction } from "fraction.js";
import type { Colour } from "./red-blue.js";

/** An unmarked medium item, in a bin with no other of its type and colour. */
export interface Medium {
  readonly bin: number;
  readonly size: number;
}

function take(from: Set<Medium>, count: number): Medium[] {
  const taken: Medium[] = [];
  for (const item of from) {
    if (taken.length === count) break;
    taken.push(item);
    from.delete(item);
  }
  return taken;
}

/**
 * Marks the medium items of one type in groups of one red item and some blue bins, which keeps the red share
 * within each mark. An item that is alone in its bin has only a provisional colour until its group is formed.
 */
export class Marking {
  private readonly alone: Record<Colour, Set<Medium>> = { red: new Set(), blue: new Set() };
  private readonly mixed: Record<Colour, Set<Medium>> = { red: new Set(), blue: new Set() };
  private readonly marks = {
    R: { items: 0n, reds: 0n },
    B: { items: 0n, reds: 0n },
    N: { items: 0n, reds: 0n },
  };

  constructor(
    private readonly red: Fraction,
    /** Makes the colour of an item that is alone final. */
    private readonly settle: (item: Medium, colour: Colour) => void,
  ) {}

  add(item: Medium, colour: Colour, isAlone: boolean): void {
    (isAlone ? this.alone : this.mixed)[colour].add(item);
  }

  /** The other colour has joined a provisional item, whose colour is thereby final. */
  join(item: Medium, colour: Colour): void {
    this.alone[colour].delete(item);
    this.mixed[colour].add(item);
  }

  /** Forms every group that is complete. */
  mark(): void {
    const { alone, mixed } = this;
    // R: the red item has blue company. B: every blue bin has red company. N: all are alone.
    for (
      let blues = this.next("R");
      mixed.red.size > 0 && alone.blue.size + mixed.blue.size >= blues;
      blues = this.next("R", true)
    ) {
      take(mixed.red, 1);
      const settled = take(alone.blue, blues);
      for (const item of settled) this.settle(item, "blue");
      take(mixed.blue, blues - settled.length);
    }
    for (
      let blues = this.next("B");
      alone.red.size + mixed.red.size > 0 && mixed.blue.size >= blues;
      blues = this.next("B", true)
    ) {
      take(mixed.blue, blues);
      if (alone.red.size > 0) this.settle(take(alone.red, 1)[0], "red");
      else take(mixed.red, 1);
    }
    for (
      let blues = this.next("N");
      alone.red.size > 0 && alone.blue.size >= blues;
      blues = this.next("N", true)
    ) {
      // This is the point of the provisional colours: the smallest becomes the red one.
      const group = [...take(alone.red, 1), ...take(alone.blue, blues)].sort((a, b) => a.size - b.size);
      for (const [rank, item] of group.entries()) this.settle(item, rank === 0 ? "red" : "blue");
    }
  }

  /** The blue bins in a mark's next group: the least x with ⌊red·(items + 2x + 1)⌋ > reds. */
  private next(name: "R" | "B" | "N", afterBooking = false): number {
    const mark = this.marks[name];
    if (afterBooking) {
      mark.items += 2n * BigInt(this.next(name)) + 1n;
      mark.reds += 1n;
    }
    const { n, d } = this.red;
    const missing = ((mark.reds + 1n) * d + n - 1n) / n - mark.items - 1n;
    return missing > 0n ? Number((missing + 1n) / 2n) : 0;
  }
}
