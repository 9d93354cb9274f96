import { Total } from "../../../base/numbers/rounding.js";
import { orderOf } from "../../../base/structures/lists.js";
import type { Relaxation } from "../../shared/optimizing/ascent.js";
import type { TimeSlice } from "../../shared/optimizing/rounds.js";
import type { Cells } from "./units.js";

/**
 * A bound where every unit has a colour of its own. A cell is at least as high as any weighted mean of its units' colours, so its length
 * may be shared out among them in any way. Then the unit with the most length best takes colour 1, and so on.
 */
export class SharedLengths implements Relaxation {
  /** The share of each unit in each cell. */
  readonly prices: Float64Array;
  readonly smallPrice = 0.02;

  constructor(private readonly cells: Cells) {
    this.prices = Float64Array.from(cells.members.flatMap((units) => units.map(() => 1 / units.length)));
  }

  evaluate(excess: Float64Array, turn: TimeSlice): number {
    const { prices } = this;
    const { lengths, members, cellsOf } = this.cells;
    const weights = new Float64Array(cellsOf.length);
    for (let cell = 0, first = 0; cell < lengths.length; first += members[cell++].length) {
      const units = members[cell];
      let sum = 0;
      for (let at = 0; at < units.length; at++) sum += prices[first + at];
      for (let at = 0; at < units.length; at++) {
        prices[first + at] = sum > 0 ? prices[first + at] / sum : 1 / units.length;
        weights[units[at]] += prices[first + at] * lengths[cell];
      }
    }
    const colours = new Float64Array(weights.length);
    const bound = new Total();
    orderOf(weights.length, (unit) => -weights[unit]).forEach((unit, rank) => {
      colours[unit] = rank + 1;
      bound.add((rank + 1) * weights[unit]);
    });
    for (let cell = 0, first = 0; cell < lengths.length; first += members[cell++].length) {
      const units = members[cell];
      let mean = 0;
      for (let at = 0; at < units.length; at++) mean += prices[first + at] * colours[units[at]];
      for (let at = 0; at < units.length; at++)
        excess[first + at] = (colours[units[at]] - mean) / colours.length;
    }
    turn.goesOn(2 * prices.length + 10 * weights.length);
    return bound.value * (1 - 1e-9);
  }
}
