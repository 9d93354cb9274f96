import { SearchTree } from "../../structures/search-tree.js";
import type { Span } from "./model.js";

const byStart = (a: Span, b: Span): number => a.start - b.start;

/** Disjoint intervals. */
export class Row extends SearchTree<Span> {
  constructor() {
    super(byStart);
  }

  overlaps({ start, end }: Span): boolean {
    return (this.last((span) => span.start < end)?.end ?? -Infinity) > start;
  }
}

/** The intervals of each colour. */
export class Palette {
  private readonly rows = new Map<number, Row>();
  private readonly ofSet = new Map<number | undefined, number>();

  constructor(private readonly permutation: boolean) {}

  /** The colour that an interval has to take, as its set has one already. */
  forced({ set }: Span): number | undefined {
    return this.permutation ? this.ofSet.get(set) : undefined;
  }

  overlaps(span: Span, colour: number): boolean {
    return this.rows.get(colour)?.overlaps(span) ?? false;
  }

  isFree(span: Span, colour: number): boolean {
    return this.permutation ? !this.rows.has(colour) : !this.overlaps(span, colour);
  }

  lowestFree(span: Span, first = 1, step = 1): number {
    let colour = first;
    while (!this.isFree(span, colour)) colour += Math.max(step, 1);
    return colour;
  }

  paint(span: Span, colour: number): void {
    const row = this.rows.get(colour) ?? new Row();
    row.add(span);
    this.rows.set(colour, row);
    this.ofSet.set(span.set, colour);
  }
}
