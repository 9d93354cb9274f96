import { below, sumOf } from "../../../base/numbers/rounding.js";
import { sortBy } from "../../../base/structures/lists.js";
import { Annealing } from "../../shared/optimizing/annealing.js";
import { type Relaxation, raised } from "../../shared/optimizing/ascent.js";
import { type Effort, type TimeSlice, whileOpen } from "../../shared/optimizing/rounds.js";
import type { Span } from "../model.js";
import { Palette } from "../palette.js";
import { PricedColours } from "./priced-colours.js";
import { Recolouring } from "./recolouring.js";
import { SharedLengths } from "./shared-lengths.js";
import { MAX_UNITS, Subsets } from "./subsets.js";
import { type Cells, cellsOf, type Unit } from "./units.js";

/** Memory sets this limit on the pairs of a cell and a unit that covers it. */
const MAX_ENTRIES = 1e7;

/** Units that are coloured together, with the best colours known and a lower bound. */
export class Group {
  colours: readonly number[] = [];
  /** At first the total length, as the highest colour at a point is at least the number of intervals there. */
  bound: number;
  private cost = Infinity;
  private isSolved = false;
  private subsets?: Subsets;
  private narrowing?: { readonly cells?: Cells; readonly annealing: Annealing; relaxation?: Relaxation };

  constructor(
    private readonly spans: readonly Span[],
    readonly units: readonly Unit[],
    private readonly allConflict: boolean,
    cheapTurn: TimeSlice,
  ) {
    const lengths = units.map((unit) => sumOf(unit, (index) => spans[index].end - spans[index].start));
    this.bound = sumOf(lengths, (length) => length);
    if (units.length <= MAX_UNITS) this.solve(cheapTurn);
    this.subsets = undefined;
    if (!this.isSolved) this.colours = this.longestFirst(lengths);
  }

  get isOpen(): boolean {
    return !this.isSolved && (this.cost === Infinity || below(this.bound, this.cost));
  }

  efforts(): Effort[] {
    const count = this.units.length;
    const works = [
      ...(count <= MAX_UNITS && !this.subsets?.isFull ? [this.solve] : []),
      ...(this.narrowing && !this.narrowing.cells ? [] : [this.search, this.price]),
    ];
    const efforts = works.map((work) => ({
      weight: (work === this.solve ? 8 : 3) * count,
      work: work.bind(this),
    }));
    return whileOpen(() => this.isOpen, efforts);
  }

  private longestFirst(lengths: readonly number[]): number[] {
    const { spans, units } = this;
    const palette = new Palette(false);
    const colours = units.map(() => 0);
    sortBy([...units.keys()], (unit) => -lengths[unit]).forEach((unit, rank) => {
      colours[unit] = this.allConflict ? rank + 1 : palette.lowestFree(spans[units[unit][0]]);
      if (!this.allConflict) palette.paint(spans[units[unit][0]], colours[unit]);
    });
    return colours;
  }

  private solve(turn: TimeSlice): void {
    this.subsets ??= new Subsets(this.spans, this.units, this.allConflict);
    const best = this.subsets.solve(turn);
    if (!best) return;
    this.colours = best.colours;
    this.bound = best.cost;
    this.isSolved = true;
    this.subsets = this.narrowing = undefined;
  }

  private search(turn: TimeSlice): void {
    this.narrowing ??= {
      cells: cellsOf(this.spans, this.units, this.allConflict, MAX_ENTRIES),
      annealing: new Annealing((this.bound / this.units.length) * 0.12),
    };
    const { cells, annealing } = this.narrowing;
    if (!cells) return;
    const walk = new Recolouring(cells, this.colours, (colours, cost) => {
      if (cost < this.cost) [this.colours, this.cost] = [[...colours], cost];
    });
    walk.keep();
    if (this.isOpen) annealing.run(walk, turn);
  }

  private price(turn: TimeSlice): void {
    const { narrowing } = this;
    if (!narrowing?.cells) return;
    narrowing.relaxation ??= this.allConflict
      ? new SharedLengths(narrowing.cells)
      : new PricedColours(
          narrowing.cells,
          this.colours.reduce((highest, colour) => Math.max(highest, colour)),
        );
    const isWhole = narrowing.cells.lengths.every(Number.isInteger);
    this.bound = Math.max(this.bound, raised(narrowing.relaxation, turn, this.cost, isWhole ? 1 : 0));
  }
}
