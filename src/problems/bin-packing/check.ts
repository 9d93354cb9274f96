import { isIndex } from "../../modelling/fields.js";
import { Infeasible, show } from "../../simulator/errors.js";
import type { Instance } from "../../simulator/problem.js";
import { roundedUp, sumOfSizes } from "./fine.js";
import type { BinPacking, Item } from "./model.js";

/** The number of bins that a packing uses. */
export function checkPacking({ setup, requests }: Instance<BinPacking>, bins: readonly number[]): number {
  if (!Array.isArray(bins) || bins.length !== requests.length) {
    throw new Infeasible(
      `a packing lists one bin for each of the ${requests.length} items, got ${show(bins)}`,
    );
  }
  const loads = new Array<Item | undefined>(requests.length);
  let used = 0;
  for (let item = 0; item < requests.length; item++) {
    const bin = bins[item];
    if (!isIndex(bin, loads.length)) {
      throw new Infeasible(`item ${item} is in bin ${show(bin)}, not in one of 0 to ${loads.length - 1}`);
    }
    const before = loads[bin];
    if (!before) used++;
    const load = before ? sumOfSizes(before, requests[item]) : requests[item];
    loads[bin] = load;
    if (roundedUp(load) > setup.capacity)
      throw new Infeasible(`bin ${bin} exceeds its capacity with item ${item}`);
  }
  return used;
}
