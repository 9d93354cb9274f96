// The solver's cycle may wander. Any cycle of tight edges is as bad for the policy, so this looks for a short one.
import { type CycleRatio, type RatioGraph, sumOver } from "./cycle-ratio.js";

/** The most edges that are looked at. */
const MAX_WORK = 5_000_000;

/** A cycle with the same ratio, as its first node and its edges. It starts as near to node 0 as it can. */
export function shortCycle(
  { first, to, top, bottom }: RatioGraph,
  { ratio: [p, q], potential, cycle = [] }: CycleRatio,
): { readonly start: number; readonly edges: readonly number[] } {
  const isTight = (node: number, edge: number): boolean =>
    q === 0 ? bottom[edge] === 0 : potential[node] === q * top[edge] - p * bottom[edge] + potential[to[edge]];
  let [best, work] = [cycle, 0];

  /** Breadth first, over a node and whether the top has grown yet. */
  function shorterFrom(start: number): number[] | undefined {
    const reached = new Map([[2 * start, { before: -1, edge: -1, length: 0 }]]);
    for (const [at, { length }] of reached) {
      const node = at >> 1;
      work += 10 + first[node + 1] - first[node];
      if (length + 1 >= best.length || work > MAX_WORK) return undefined;
      for (let edge = first[node]; edge < first[node + 1]; edge++) {
        const next = 2 * to[edge] + (top[edge] > 0 ? 1 : at & 1);
        if (reached.has(next) || !isTight(node, edge)) continue;
        reached.set(next, { before: at, edge, length: length + 1 });
        if (next !== 2 * start + 1) continue;
        const edges: number[] = [];
        for (let step = reached.get(next); step && step.edge >= 0; step = reached.get(step.before))
          edges.push(step.edge);
        return edges.reverse();
      }
    }
    return undefined;
  }

  const early = Array.from({ length: Math.min(first.length - 1, 2000) }, (_, node) => node);
  for (const start of [...cycle.slice(0, 20).map((edge) => to[edge]), ...early]) {
    const edges = shorterFrom(start);
    if (edges && sumOver(edges, top) > 0) best = edges;
  }
  const last = best.reduce((least, edge, at) => (to[edge] < to[best[least]] ? at : least), 0);
  return { start: to[best[last]], edges: [...best.slice(last + 1), ...best.slice(0, last + 1)] };
}
