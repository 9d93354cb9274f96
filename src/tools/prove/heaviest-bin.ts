import type { OfflineBins } from "../../simulator/parts/automata.js";
import { OutOfReach } from "./pace.js";

const MAX_LOADS = 2_000_000;

/** The items of each size in a bin that weighs most, from the heaviest bin of every load that there is. Weights are at least 0. */
export function heaviestBin(
  { capacity, sizes }: OfflineBins,
  weights: readonly bigint[],
): { readonly weight: bigint; readonly counts: number[] } {
  const loads = new Set([0]);
  // The set grows while it is read.
  for (const load of loads) {
    for (const size of sizes) if (load + size <= capacity) loads.add(load + size);
    if (loads.size > MAX_LOADS)
      throw new OutOfReach(`a bin can have more than ${MAX_LOADS} loads; give larger sizes`);
  }
  const best = new Map([[0, { weight: 0n, last: -1 }]]);
  let [heaviest, weight] = [0, 0n];
  for (const load of [...loads].sort((a, b) => a - b))
    for (const [last, size] of sizes.entries()) {
      const before = best.get(load - size);
      if (!before) continue;
      const sum = before.weight + weights[last];
      if (sum > (best.get(load)?.weight ?? -1n)) best.set(load, { weight: sum, last });
      if (sum > weight) [heaviest, weight] = [load, sum];
    }
  const counts = sizes.map(() => 0);
  for (let load = heaviest; load > 0; ) {
    const { last } = best.get(load) as { last: number };
    counts[last]++;
    load -= sizes[last];
  }
  return { weight, counts };
}
