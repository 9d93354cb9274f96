import { FreeColours } from "./free-colours.js";
import type { Span } from "./model.js";
import { Row } from "./row.js";

/** So many colours are tried one by one. Beyond those, an index is kept for each of so many progressions that a policy asks about. */
const [FEW, MAX_INDEXES] = [16, 64];

/** The intervals of each colour. */
export class Palette {
  private readonly rows = new Map<number, Row>();
  private readonly indexes = new Map<string, FreeColours>();
  private readonly ofSet = new Map<number | undefined, number>();
  private last?: Span & { readonly first: number; readonly step: number; readonly colour: number };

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

  lowestFree(span: Span, first = 1, given = 1): number {
    const step = Math.max(given, 1);
    const { last } = this;
    // No colour becomes free again, so the search for an interval around the last one goes on where that ended.
    const isSequel =
      last?.first === first &&
      last.step === step &&
      span.start <= last.start &&
      last.end <= span.end &&
      span.set === last.set;
    let colour = isSequel ? last.colour : first;
    let index: FreeColours | undefined;
    for (let tried = 1; !this.isFree(span, colour); tried++) {
      colour += step;
      if (tried < FEW) continue;
      index ??= this.indexFor(colour, step);
      // The largest blocks begin at the lowest colour, so it pays to skip from there once.
      colour = Math.max(colour, index?.skipFrom(tried === FEW ? index.first : colour, span) ?? colour);
    }
    this.last = { start: span.start, end: span.end, set: span.set, first, step, colour };
    return colour;
  }

  paint(span: Span, colour: number): void {
    const gap = this.indexes.size > 0 ? this.rows.get(colour)?.gapAfter(span.start) : undefined;
    if (!this.rows.has(colour)) this.rows.set(colour, new Row());
    this.rows.get(colour)?.add(span);
    for (const index of this.indexes.values()) index.note(colour, gap);
    if (this.permutation) this.ofSet.set(span.set, colour);
  }

  private indexFor(colour: number, step: number): FreeColours | undefined {
    const first = colour % step || step;
    const key = `${first} ${step}`;
    if (!this.indexes.has(key) && Number.isInteger(step) && this.indexes.size < MAX_INDEXES)
      this.indexes.set(key, new FreeColours(this.rows, first, step, !this.permutation));
    return this.indexes.get(key);
  }
}
