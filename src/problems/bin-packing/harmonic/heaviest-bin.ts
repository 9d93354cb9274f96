import type { Fraction } from "fraction.js";
import { ONE, ZERO } from "./table.js";

/** Items just above `size`. Their weight is given in doubles for steering, and exactly on demand. */
export interface Weighted {
  readonly size: Fraction;
  readonly approximateSize: number;
  readonly approximateWeight: number;
  weight(): Fraction;
}

export interface Bin<Item> {
  readonly items: readonly Item[];
  readonly weight: Fraction;
}

/** Doubles decide a comparison only by this margin, which is far above their error here. Fractions decide the rest. */
const MARGIN = 1e-11;

/** The heaviest bin whose items take strictly less than `room`, with sand of this density in the rest. Exact. */
export function heaviestBin<Item extends Weighted>(
  all: readonly Item[],
  sand: Fraction,
  room = ONE,
): Bin<Item> {
  const sandDensity = sand.valueOf();
  const items = all
    .map((item) => ({
      item,
      size: item.approximateSize,
      gain: item.approximateWeight - sandDensity * item.approximateSize,
    }))
    .filter(({ gain }) => gain > -MARGIN)
    .sort((a, b) => b.gain / b.size - a.gain / a.size);
  const chosen: Item[] = [];
  const sizeOfChosen = (): Fraction => chosen.reduce((sum, { size }) => sum.add(size), ZERO);
  let best: Bin<Item> = { items: [], weight: sand.mul(room) };
  let bestGain = 0;

  const fill = (from: number, left: number, gained: number): void => {
    if (gained > bestGain - MARGIN) {
      const weight = chosen.reduce((sum, item) => sum.add(item.weight()), sand.mul(room.sub(sizeOfChosen())));
      if (weight.gt(best.weight))
        [best, bestGain] = [{ items: [...chosen], weight }, Math.max(bestGain, gained)];
    }
    for (let index = from; index < items.length; index++) {
      const { item, size, gain } = items[index];
      if (gained + (left * Math.max(gain, 0)) / size < bestGain - MARGIN) return;
      if (size > left + MARGIN || (size > left - MARGIN && sizeOfChosen().add(item.size).gte(room))) continue;
      chosen.push(item);
      fill(index, left - size, gained + gain);
      chosen.pop();
    }
  };

  fill(0, room.valueOf(), 0);
  return best;
}
