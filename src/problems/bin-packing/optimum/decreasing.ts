import { firstFitting, type Pattern, type Stock } from "./stock.js";

/** First Fit Decreasing, a bin at a time: each takes the largest item left that fits, until none does. */
export function firstFitDecreasing({ capacity, sizes, demands }: Stock): Pattern[] {
  const left = demands.slice();
  // A union-find over the types, which skips those that are used up.
  const next = left.map((count, type) => (count === 0 ? type + 1 : type));
  next.push(sizes.length);
  const available = (from: number): number => {
    let type = from;
    while (next[type] !== type) type = next[type] = next[next[type]];
    return type;
  };
  const bins: Pattern[] = [];
  while (available(0) < sizes.length) {
    const bin: number[] = [];
    let room = capacity;
    for (let type = available(0); type < sizes.length; type = available(firstFitting(sizes, room))) {
      bin.push(type);
      room -= sizes[type];
      if (--left[type] === 0) next[type] = type + 1;
    }
    bins.push(bin);
    // The next bin is the same for as long as all of its items are there.
    let copies = Infinity;
    for (const type of bin) copies = Math.min(copies, Math.floor((left[type] - 1) / bin.length));
    if (copies > 0) for (const type of bin) left[type] -= copies;
    for (; copies > 0; copies--) bins.push(bin);
  }
  return bins;
}
