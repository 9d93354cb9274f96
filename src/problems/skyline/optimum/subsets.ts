import { sortBy } from "../../../base/structures/lists.js";
import type { TimeSlice } from "../../shared/optimizing/rounds.js";
import type { Span } from "../model.js";
import type { Unit } from "./units.js";

/** A set of units is a bit mask. */
export const MAX_UNITS = 30;

/** Memory sets this limit. */
const MAX_SETS = 4e6;

/** The work of trying one set. */
export const SUBSET_STEP = 20;

const lowestBit = (set: number): number => 31 - Math.clz32(set & -set);

/**
 * The cost is the sum, over all c, of the length that colours c and above cover. So the best cost of some units is the length that
 * they cover, plus the best cost of what is left when a maximal independent set has taken colour 1. What it has solved it keeps.
 */
export class Subsets {
  private readonly pieces: { readonly start: number; readonly end: number; readonly bit: number }[] = [];
  private readonly known = new Map<number, { readonly cost: number; readonly lowest: number }>();
  private turn!: TimeSlice;

  constructor(
    spans: readonly Span[],
    private readonly units: readonly Unit[],
    private readonly allConflict: boolean,
  ) {
    units.forEach((unit, at) => {
      for (const index of unit)
        this.pieces.push({ start: spans[index].start, end: spans[index].end, bit: 1 << at });
    });
    sortBy(this.pieces, ({ start }) => start);
  }

  get isFull(): boolean {
    return this.known.size >= MAX_SETS;
  }

  /** The best colour of each unit. Undefined if the turn, or the memory, ends first. */
  solve(turn: TimeSlice): { colours: number[]; cost: number } | undefined {
    this.turn = turn;
    const all = 2 ** this.units.length - 1;
    const cost = this.costOf(all);
    if (Number.isNaN(cost)) return undefined;
    const colours = this.units.map(() => 0);
    const paint = (set: number, colour: number): void => {
      if (set === 0) return;
      const part = this.firstPart(set);
      const lowest = this.known.get(part)?.lowest as number;
      for (let left = lowest; left !== 0; left &= left - 1) colours[lowestBit(left)] = colour;
      paint(part ^ lowest, colour + 1);
      paint(set ^ part, colour);
    };
    paint(all, 1);
    return { colours, cost };
  }

  /** The units that hang together with the first. */
  private firstPart(set: number): number {
    if (this.allConflict) return set;
    let part = set & -set;
    let reach = this.pieces[lowestBit(set)].end;
    for (let left = set ^ part; left !== 0; left &= left - 1) {
      const { start, end, bit } = this.pieces[lowestBit(left)];
      if (start >= reach) break;
      part |= bit;
      reach = Math.max(reach, end);
    }
    return part;
  }

  /** NaN once it has to stop. */
  private costOf(set: number): number {
    let cost = 0;
    for (let left = set; left !== 0 && cost >= 0; ) {
      const part = this.firstPart(left);
      cost += this.known.get(part)?.cost ?? this.solvePart(part);
      left ^= part;
    }
    return cost;
  }

  private solvePart(part: number): number {
    const { pieces } = this;
    const best = { cost: Infinity, lowest: 0 };
    const attempt = (lowest: number): boolean => {
      const cost = this.turn.goesOn(SUBSET_STEP) && !this.isFull ? this.costOf(part ^ lowest) : Number.NaN;
      if (cost < best.cost) {
        best.cost = cost;
        best.lowest = lowest;
      }
      return cost >= 0;
    };
    const extend = (chosen: number, candidates: number, from: number): boolean => {
      let later = candidates;
      while (later !== 0 && pieces[lowestBit(later)].start < from) later &= later - 1;
      if (later === 0) return attempt(chosen);
      // Had the next one started after the first end, another would have fitted before it.
      for (
        let firstEnd = Infinity;
        later !== 0 && pieces[lowestBit(later)].start < firstEnd;
        later &= later - 1
      ) {
        const { end, bit } = pieces[lowestBit(later)];
        if (!extend(chosen | bit, later ^ bit, end)) return false;
        firstEnd = Math.min(firstEnd, end);
      }
      return true;
    };
    if (this.allConflict) {
      for (let left = part; left !== 0; left &= left - 1) if (!attempt(left & -left)) return Number.NaN;
    } else if (!extend(0, part, -Infinity)) return Number.NaN;
    best.cost += this.covered(part);
    this.known.set(part, best);
    return best.cost;
  }

  private covered(set: number): number {
    let length = 0;
    let reach = -Infinity;
    for (const { start, end, bit } of this.pieces) {
      if (!(set & bit) || end <= reach) continue;
      length += end - Math.max(start, reach);
      reach = end;
    }
    this.turn.goesOn(this.pieces.length / 2);
    return length;
  }
}
