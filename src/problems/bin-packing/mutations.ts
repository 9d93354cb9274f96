import { mutationsOf } from "../../modelling/mutate.js";
import { hasFineParts, roundedUp } from "./fine.js";
import type { BinPacking } from "./model.js";

/** Each restart takes one of these, unless the user has set a grid. A coarse one has fewer ties to get past. */
const CAPACITIES = [60, 101, 210, 420, 1000];

function largestGap(
  capacity: number,
  sizes: readonly { size: number }[],
  bins: readonly number[],
): { gap: number; used: number } {
  const loads: number[] = [];
  for (const [item, bin] of bins.entries()) loads[bin] = (loads[bin] ?? 0) + sizes[item].size;
  return { gap: capacity - Math.min(capacity, ...loads.filter(Boolean)), used: loads.length };
}

export const mutations = mutationsOf<BinPacking>({
  evaluations: 2_000_000,
  setup: ({ capacity = 1 }, random) => ({
    capacity: Number.isSafeInteger(capacity) && capacity > 1 ? capacity : random.pick(CAPACITIES),
  }),
  size: () => 40,
  fields: ({ capacity }) => ({ size: { min: 1, max: capacity, whole: true } }),
  // Hard inputs sit just above the unit fractions.
  draw: (value, { capacity }, random) => ({
    size: random.chance(0.5)
      ? value("size")
      : Math.min(capacity, Math.floor(capacity / random.int(2, 7)) + 1),
  }),
  // An adversary's fine parts make sense only against the policy's own decisions, so a changed input has none.
  repair: (requests) =>
    hasFineParts(requests) ? requests.map((item) => ({ size: roundedUp(item) })) : requests,
  // The optimum is kept small, as one bin more then counts for much.
  trim(requests, { capacity }) {
    let volume = 0;
    return requests.filter(({ size }) => {
      volume += size;
      return volume <= 10 * capacity;
    });
  },
  // A further bin is near if the optimum has room for an item that no bin of the policy has.
  promise({ setup: { capacity }, requests }, online, offline) {
    const [ours, theirs] = [online, offline].map((bins) => largestGap(capacity, requests, bins));
    const spare = theirs.used - requests.reduce((sum, { size }) => sum + size, 0) / capacity;
    return theirs.used === 0
      ? 0
      : (0.6 * Math.min(1, (spare * capacity) / (ours.gap + 1))) / theirs.used - 0.35 / theirs.used;
  },
});
