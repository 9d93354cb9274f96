import { SearchTree } from "../../base/structures/search-tree.js";
import type { Span } from "./model.js";
import type { Row } from "./row.js";

/** A stretch in which one colour is free. */
interface Gap extends Span {
  readonly rank: number;
}

/** Colours that follow each other, and are all in use. */
interface Block {
  used: number;
  /** Their gaps, once somebody has asked. */
  gaps?: SearchTree<Gap>;
}

/** A block has so many of the next smaller ones. */
const WIDTH = 16;
const SIZES = Array.from({ length: 5 }, (_, level) => WIDTH ** (level + 1));

/**
 * Finds the first free colour among `first`, `first + step`, and so on, in O(log² n) time, by skipping whole blocks that have no room.
 * It only helps a policy to look. Whether a colour is legal is for the rows to say.
 */
export class FreeColours {
  /** For each size, the blocks by their numbers. */
  private readonly levels = SIZES.map(() => new Map<number, Block>());

  constructor(
    private readonly rows: ReadonlyMap<number, Row>,
    private readonly first: number,
    private readonly step: number,
    /** Whether a colour that is in use can be used again. */
    private readonly isReusable: boolean,
  ) {
    for (const colour of rows.keys()) this.note(colour);
  }

  /** The first colour from this one on that may be free for an interval. */
  skipFrom(colour: number, span: Span): number {
    const rank = (colour - this.first) / this.step;
    const level = SIZES.findLastIndex(
      (size, at) => rank % size === 0 && !this.hasRoom(at, rank / size, span),
    );
    return level < 0 ? colour : this.skipFrom(colour + SIZES[level] * this.step, span);
  }

  /** A colour is about to be used: for the first time, or for this interval in this gap. */
  note(colour: number, use?: { readonly span: Span; readonly gap: Span }): void {
    const rank = (colour - this.first) / this.step;
    if (!Number.isInteger(rank)) return;
    for (const [level, blocks] of this.levels.entries()) {
      const number = Math.floor(rank / SIZES[level]);
      const block = blocks.get(number) ?? { used: 0 };
      blocks.set(number, block);
      if (!use) block.used++;
      else if (block.gaps) {
        const { span, gap } = use;
        block.gaps.delete({ ...gap, rank });
        block.gaps.add({ start: gap.start, end: span.start, rank });
        block.gaps.add({ start: span.end, end: gap.end, rank });
      }
    }
  }

  private hasRoom(level: number, number: number, { start, end }: Span): boolean {
    const [block, size] = [this.levels[level].get(number), SIZES[level]];
    if (!block || block.used < size) return true;
    if (!this.isReusable) return false;
    block.gaps ??= this.gapsOf(number * size, size);
    return (block.gaps.firstWeighing(end)?.start ?? Infinity) <= start;
  }

  private gapsOf(from: number, count: number): SearchTree<Gap> {
    const gaps = new SearchTree<Gap>(
      (a, b) => (a.start === b.start ? a.rank - b.rank : a.start - b.start),
      ({ end }) => end,
    );
    for (let rank = from; rank < from + count; rank++)
      for (const { start, end } of (this.rows.get(this.first + rank * this.step) as Row).gaps())
        gaps.add({ start, end, rank });
    return gaps;
  }
}
