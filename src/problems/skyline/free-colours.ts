import { indexAbove } from "../../base/structures/lists.js";
import type { Span } from "./model.js";
import type { Row } from "./row.js";

type HasGaps = Pick<Row, "gapAfter">;

/** The stretches in which one of some colours is free, but for those that lie within another. So they are in order by both ends. */
class WidestGaps implements HasGaps {
  // Plain lists: they are searched far more often than changed, and are much shorter than the input.
  private readonly starts: number[] = [];
  private readonly ends: number[] = [];

  constructor(private readonly parts: readonly HasGaps[]) {
    this.fillAt(0);
  }

  /** There is one, as each colour is free after its last interval. */
  gapAfter(point: number): Span {
    const at = indexAbove(this.ends, point);
    return { start: this.starts[at], end: this.ends[at] };
  }

  covers({ start, end }: Span): boolean {
    return this.ends[indexAbove(this.starts, start) - 1] >= end;
  }

  /** A part has lost this gap. Says whether it was one of the widest. */
  lose({ start, end }: Span): boolean {
    const at = indexAbove(this.starts, start) - 1;
    if (this.starts[at] !== start || this.ends[at] !== end) return false;
    for (const list of [this.starts, this.ends]) list.splice(at, 1);
    this.fillAt(at);
    return true;
  }

  /** Enters those that are missing before this place. */
  private fillAt(place: number): void {
    const { starts, ends } = this;
    for (let at = place; ends[at - 1] !== Infinity; at++) {
      const reached = at > 0 ? ends[at - 1] : -Infinity;
      const { start, end } = this.parts
        .map((part) => part.gapAfter(reached))
        .reduce((a, b) => (b.start < a.start || (b.start === a.start && b.end > a.end) ? b : a));
      if (start >= starts[at]) return;
      starts.splice(at, 0, start);
      ends.splice(at, 0, end);
    }
  }
}

/** Colours that follow each other. */
interface Block {
  used: number;
  /** Once all are in use, and somebody has asked. */
  gaps?: WidestGaps;
}

/** A block has so many of the next smaller ones. */
const WIDTH = 8;
const SIZES = Array.from({ length: 7 }, (_, level) => WIDTH ** (level + 1));

/**
 * Finds the first free colour among `first`, `first + step`, and so on, by O(log² n) comparisons, by skipping whole blocks that
 * have no room. It only helps a policy to look. Whether a colour is legal is for the rows to say.
 */
export class FreeColours {
  /** For each size, the blocks by their numbers. */
  private readonly levels = SIZES.map(() => new Map<number, Block>());

  constructor(
    private readonly rows: ReadonlyMap<number, Row>,
    readonly first: number,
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

  /** A colour has been used: for the first time, or in what was this gap. */
  note(colour: number, gap?: Span): void {
    const rank = (colour - this.first) / this.step;
    if (!Number.isInteger(rank)) return;
    for (const [level, blocks] of this.levels.entries()) {
      const number = Math.floor(rank / SIZES[level]);
      const block = blocks.get(number) ?? { used: 0 };
      blocks.set(number, block);
      if (!gap) block.used++;
      else if (!block.gaps?.lose(gap)) return;
    }
  }

  private hasRoom(level: number, number: number, span: Span): boolean {
    if (this.levels[level].get(number)?.used !== SIZES[level]) return true;
    return this.isReusable && this.gapsOf(level, number).covers(span);
  }

  private gapsOf(level: number, number: number): WidestGaps {
    const block = this.levels[level].get(number) as Block;
    block.gaps ??= new WidestGaps(
      Array.from({ length: WIDTH }, (_, at) => WIDTH * number + at).map((part) =>
        level > 0 ? this.gapsOf(level - 1, part) : (this.rows.get(this.first + part * this.step) as Row),
      ),
    );
    return block.gaps;
  }
}
