import { sumOf } from "../../../base/numbers/rounding.js";
import type { Random } from "../../../simulator/random.js";
import { few, type Walk } from "../../shared/optimizing/annealing.js";
import type { Cells } from "./units.js";

/** A change to more units than this is not tried. */
const MAX_CHAIN = 40;

/** Local search on a colouring. Two colours change places along a chain (Kempe), or a unit takes a colour from its neighbours. */
export class Recolouring implements Walk {
  cost: number;
  private readonly colours: number[];
  private readonly heights: number[];
  /** Where all units conflict: the unit of each colour. */
  private readonly owners: number[] = [];
  /** The change under way: its units with their old colours, and its cells with their old heights. */
  private readonly moved: number[] = [];
  private readonly oldColours: number[] = [];
  private readonly raised: number[] = [];
  private readonly oldHeights: number[] = [];
  private work = 0;

  constructor(
    private readonly cells: Cells,
    colours: readonly number[],
    private readonly offer: (colours: readonly number[], cost: number) => void,
  ) {
    this.colours = [...colours];
    this.heights = cells.lengths.map((_, cell) => this.heightOf(cell));
    this.cost = this.total();
    for (const [unit, colour] of colours.entries()) this.owners[colour] = unit;
  }

  step(allowed: number, random: Random): number {
    const { colours, heights, moved, raised } = this;
    const unit = random.int(0, colours.length - 1);
    this.work = 15;
    moved.length = this.oldColours.length = raised.length = this.oldHeights.length = 0;
    const isLegal = this.cells.allConflict ? this.permute(unit, random) : this.recolour(unit, random);
    const change = isLegal ? this.updateHeights() : Infinity;
    if (change <= allowed) {
      this.cost += change;
      if (this.cells.allConflict) for (const each of moved) this.owners[colours[each]] = each;
      return this.work;
    }
    for (let at = moved.length - 1; at >= 0; at--) colours[moved[at]] = this.oldColours[at];
    for (let at = 0; at < raised.length; at++) heights[raised[at]] = this.oldHeights[at];
    return this.work;
  }

  keep(): void {
    this.offer(this.colours, this.total());
  }

  private total(): number {
    return sumOf(this.heights.keys(), (cell) => this.heights[cell] * this.cells.lengths[cell]);
  }

  private heightOf(cell: number): number {
    const members = this.cells.members[cell];
    let height = 0;
    for (let at = 0; at < members.length; at++) height = Math.max(height, this.colours[members[at]]);
    this.work += 1 + members.length / 4;
    return height;
  }

  private updateHeights(): number {
    const { heights, cells } = this;
    let change = 0;
    for (const unit of this.moved) {
      for (const cell of cells.cellsOf[unit]) {
        const height = this.heightOf(cell);
        if (height === heights[cell]) continue;
        change += (height - heights[cell]) * cells.lengths[cell];
        this.raised.push(cell);
        this.oldHeights.push(heights[cell]);
        heights[cell] = height;
      }
    }
    return change;
  }

  private paint(unit: number, colour: number): void {
    this.moved.push(unit);
    this.oldColours.push(this.colours[unit]);
    this.colours[unit] = colour;
  }

  /** The unit swaps its colour for another, or moves to that while those in between close up. */
  private permute(unit: number, random: Random): boolean {
    const own = this.colours[unit];
    const distance = Math.floor(this.colours.length ** random());
    const way = random.chance(0.5) ? 1 : -1;
    const colour = own + way * distance;
    if (colour < 1 || colour > this.colours.length) return false;
    if (distance > MAX_CHAIN || random.chance(0.5)) this.paint(this.owners[colour], own);
    else for (let other = colour; other !== own; other -= way) this.paint(this.owners[other], other - way);
    this.paint(unit, colour);
    return true;
  }

  private recolour(unit: number, random: Random): boolean {
    const { colours, moved } = this;
    const own = colours[unit];
    const colour = random.int(1, own + few(random));
    if (colour === own) return false;
    this.paint(unit, colour);
    if (random.chance(0.5)) {
      for (let at = 0; at < moved.length && at < MAX_CHAIN; at++)
        this.oust(moved[at], own + colour - colours[moved[at]]);
      return moved.length <= MAX_CHAIN;
    }
    this.oust(unit, 0);
    for (let at = 1; at < moved.length; at++) colours[moved[at]] = this.lowestFree(moved[at]);
    return true;
  }

  /** The neighbours that have this unit's colour get another. */
  private oust(unit: number, colour: number): void {
    const { colours, cells } = this;
    for (const cell of cells.cellsOf[unit]) {
      for (const other of cells.members[cell])
        if (other !== unit && colours[other] === colours[unit]) this.paint(other, colour);
      this.work += 1 + cells.members[cell].length / 4;
    }
  }

  private lowestFree(unit: number): number {
    const taken: boolean[] = [];
    for (const cell of this.cells.cellsOf[unit]) {
      for (const other of this.cells.members[cell]) taken[this.colours[other]] = true;
      this.work += 1 + this.cells.members[cell].length / 2;
    }
    let colour = 1;
    while (taken[colour]) colour++;
    return colour;
  }
}
