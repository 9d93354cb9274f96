import type { PolicyRatios, Potentials } from "./certificate.js";
import { type CycleRatio, expectExact, maximumCycleRatio, ratioOfSums, sumOver } from "./cycle-ratio.js";
import type { Pace } from "./pace.js";
import { type BothSides, Product } from "./product.js";
import { shortCycle } from "./short-cycle.js";
import { fractionText, INFINITE, ratioText } from "./whole-numbers.js";

export interface SolvedPolicy {
  readonly ratios: PolicyRatios;
  readonly product: Product;
  /** The edges of the worst cycle. */
  readonly cycle: readonly number[];
}

export function potentialsOf(
  { online, offline }: BothSides,
  product: Product,
  { ratio, potential }: CycleRatio,
): Potentials {
  const rows = online.rows.map(() => Array<number | null>(offline.rows.length).fill(null));
  for (const [node, value] of potential.entries()) {
    const [own, other] = product.statesOf(node);
    // The sum turns −0 into 0.
    rows[own][other] = value + 0;
  }
  const denominator = ratio[1] * Number(product.scale);
  expectExact(denominator);
  return { denominator, rows };
}

export const constantOf = ({ denominator, rows }: Potentials): string =>
  fractionText(rows[0][0] as number, denominator);

export function solvePolicy(sides: BothSides, pace: Pace): SolvedPolicy {
  const product = new Product(sides, pace);
  const { graph } = product;
  const { to, top, bottom, lastTop = [], lastBottom = [] } = graph;
  /** The input on which the start's potential is used up. */
  const costliest = ({ choice }: CycleRatio): number[] => {
    const edges: number[] = [];
    for (let edge = choice[0]; edge >= 0; edge = choice[to[edge]]) edges.push(edge);
    return edges;
  };

  const asymptotic = maximumCycleRatio(graph, pace);
  const fraction = ratioText(asymptotic.ratio);
  const { start, edges: cycle } = asymptotic.cycle ? shortCycle(graph, asymptotic) : { start: 0, edges: [] };
  const worst = { prefix: product.walkOf(0, product.pathTo(start)), cycle: product.walkOf(start, cycle) };
  if (fraction === INFINITE)
    return { product, cycle, ratios: { fraction, strict: INFINITE, constant: INFINITE, witnesses: worst } };

  // As long as some input needs an additive term, its own ratio is the next candidate (Dinkelbach's method).
  let [strict, input]: [CycleRatio, number[]?] = [asymptotic];
  while (strict.ratio[1] > 0 && strict.potential[0] > 0) {
    input = costliest(strict);
    const last = input.length === 0 ? 0 : to[input[input.length - 1]];
    const ratio = ratioOfSums(sumOver(input, top) + lastTop[last], sumOver(input, bottom) + lastBottom[last]);
    strict = maximumCycleRatio(graph, pace, ratio);
  }
  const potentials = potentialsOf(sides, product, asymptotic);
  const ratios = {
    fraction,
    strict: ratioText(strict.ratio),
    constant: constantOf(potentials),
    potentials,
    ...(input && strict.ratio[1] > 0 && { strictPotentials: potentialsOf(sides, product, strict) }),
    witnesses: {
      ...worst,
      constant: product.walkOf(0, costliest(asymptotic)),
      ...(input && { strict: product.walkOf(0, input) }),
    },
  };
  return { product, cycle, ratios };
}
