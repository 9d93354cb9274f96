import { sumOf, Total } from "../../../base/numbers/rounding.js";
import type { Relaxation } from "../../shared/optimizing/ascent.js";
import type { TimeSlice } from "../../shared/optimizing/rounds.js";
import type { Cells } from "./units.js";

/** Memory sets this limit. */
const MAX_PRICES = 4e6;

/** More than rounding can add to the bound, as a share of all that goes into it. */
const MARGIN = 1e-9;

/**
 * A Lagrangian relaxation. Each unit takes any colour, and each cell any height from its depth on. Two rules are lifted and priced, for
 * every cell and colour c: at most one unit there has c, and none unless the cell is c high; and a unit there has c or more only if the
 * cell is c high. The last colour stands for all above it too, so only the second rule holds for it.
 */
export class PricedColours implements Relaxation {
  /** Rows of a price for each colour, for a unit of length: one for each cell, and then one for each unit in each cell. */
  readonly prices: Float64Array;
  readonly smallPrice = 0.3;
  private readonly colours: number;
  /** What each cell is paid for reaching each colour. */
  private readonly credits: Float64Array;
  private readonly heights: Int32Array;

  /** `highest` is the highest colour of a good solution. */
  constructor(
    private readonly cells: Cells,
    highest: number,
  ) {
    const { lengths, cellsOf } = cells;
    const rows = lengths.length + sumOf(cellsOf, ({ length }) => length);
    this.colours = Math.max(2, Math.min(highest + 1, Math.floor(MAX_PRICES / rows)));
    this.prices = new Float64Array(rows * this.colours);
    this.credits = new Float64Array(lengths.length * this.colours);
    this.heights = new Int32Array(lengths.length);
  }

  evaluate(excess: Float64Array, turn: TimeSlice): number | undefined {
    const { prices, colours, credits, heights } = this;
    const { lengths, cellsOf } = this.cells;
    const ofUnits = lengths.length * colours;
    for (let last = colours - 1; last < ofUnits; last += colours) prices[last] = 0;
    credits.set(prices.subarray(0, ofUnits));
    excess.fill(0);
    const paid = new Total();
    const costs = new Float64Array(colours);
    let row = ofUnits;
    for (const covered of cellsOf) {
      costs.fill(0);
      for (let at = 0; at < covered.length; at++) {
        const first = covered[at] * colours;
        for (let colour = 0, reaching = 0; colour < colours; colour++) {
          const price = prices[row + at * colours + colour];
          reaching += price;
          credits[first + colour] += price;
          costs[colour] += lengths[covered[at]] * (reaching + prices[first + colour]);
        }
      }
      let cheapest = 0;
      for (let colour = 1; colour < colours; colour++) if (costs[colour] < costs[cheapest]) cheapest = colour;
      paid.add(costs[cheapest]);
      for (const cell of covered) {
        excess[cell * colours + cheapest]++;
        for (let colour = 0; colour <= cheapest; colour++) excess[row + colour] = 1;
        row += colours;
      }
      if (!turn.goesOn(10 + covered.length * (3 + colours / 2))) return undefined;
    }
    const credited = new Total();
    for (let cell = 0; cell < lengths.length; cell++) {
      credited.add(lengths[cell] * this.chooseHeight(cell));
      paid.add(lengths[cell] * heights[cell]);
      for (let colour = Math.min(heights[cell], colours) - 1; colour >= 0; colour--)
        excess[cell * colours + colour]--;
    }
    row = ofUnits;
    for (const covered of cellsOf) {
      for (const cell of covered) {
        for (let colour = Math.min(heights[cell], colours) - 1; colour >= 0; colour--) excess[row + colour]--;
        row += colours;
      }
    }
    return paid.value - credited.value - MARGIN * (paid.value + credited.value);
  }

  /** Sets the height at which a cell costs least, and returns what it is paid for that. */
  private chooseHeight(cell: number): number {
    const { colours, credits, heights } = this;
    const depth = this.cells.members[cell].length;
    let earned = 0;
    heights[cell] = depth;
    for (let height = 1, credit = 0; height <= colours; height++) {
      credit += credits[cell * colours + height - 1];
      if (height > depth && height - credit >= heights[cell] - earned) continue;
      heights[cell] = Math.max(height, depth);
      earned = credit;
    }
    return earned;
  }
}
