import type { Stacks } from "../../simulator/picture.js";
import type { Instance } from "../../simulator/problem.js";
import type { BinPacking } from "./model.js";

export function drawPacking({ setup, requests }: Instance<BinPacking>, bins: BinPacking["solution"]): Stacks {
  // A witness may skip bin numbers, so the bins are numbered again in the order of their first use.
  const stacks = new Map<number, number>();
  const blocks = requests.map(({ size }, request) => {
    if (!stacks.has(bins[request])) stacks.set(bins[request], stacks.size);
    return { request, stack: stacks.get(bins[request]) as number, size: size / setup.capacity };
  });
  return { kind: "stacks", axes: ["bin", "share of the capacity"], capacity: 1, blocks };
}
