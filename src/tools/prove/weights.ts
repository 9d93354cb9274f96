// Bin packing. The optimum keeps any number of bins open, so it has no automaton. It is bounded by weights instead: if no bin can weigh
// more than 1, then OPT is at least the weight of the input. A linear program finds the weights that give the least ratio.
import { Fraction } from "fraction.js";
import type { OfflineBins } from "../../simulator/parts/automata.js";
import { runOn, type WeightedAutomaton } from "../engine/weighted-automaton.js";
import type { WeightsCertificate } from "./certificate.js";
import { maximumCycleRatio } from "./cycle-ratio.js";
import { heaviestBin } from "./heaviest-bin.js";
import { OutOfReach, type Pace } from "./pace.js";
import { constantOf, potentialsOf } from "./policy-ratios.js";
import { type BothSides, Product } from "./product.js";
import { shortCycle } from "./short-cycle.js";
import { type LinearColumn, maximise } from "./simplex.js";
import { scaleOf, wholeNumber } from "./whole-numbers.js";

export type WeightsProof = Pick<
  WeightsCertificate,
  "fraction" | "constant" | "weights" | "potentials" | "cycles" | "bins"
>;

/** A cycle of the policy, or the items of a bin. */
type Ingredient = { readonly state: number; readonly cycle: number[] } | { readonly counts: number[] };

/** The offline side has one state, and pays each item's weight. */
export const weighing = (online: WeightedAutomaton, weights: readonly string[]): BothSides => ({
  online,
  offline: { rows: [[...weights.keys()]], arcs: weights.map((value) => [{ value, to: 0 }]) },
  isCost: true,
  opening: new Fraction(0),
  tail: [],
});

export const wholeWeights = (weights: readonly Fraction[], scale: bigint): bigint[] =>
  weights.map((weight) => weight.mul(scale).n);

/** For each state that can be reached from this one, the last step of a shortest word to it. */
function reachedFrom(
  { rows, arcs }: WeightedAutomaton,
  from: number,
): Map<number, [state: number, letter: number]> {
  const reached = new Map<number, [number, number]>([[from, [from, -1]]]);
  for (const state of reached.keys())
    for (const [letter, list] of rows[state].entries())
      if (!reached.has(arcs[list][0].to)) reached.set(arcs[list][0].to, [state, letter]);
  return reached;
}

function wordBetween(online: WeightedAutomaton, from: number, to: number): number[] | undefined {
  const [reached, word] = [reachedFrom(online, from), [] as number[]];
  for (let step = reached.get(to); step && step[1] >= 0; step = reached.get(step[0])) word.push(step[1]);
  return reached.has(to) ? word.reverse() : undefined;
}

/**
 * The program mixes cycles of the policy so that they open the most bins, while their items fill one bin's worth of feasible bins.
 * It has a row for each size and one for that bin, and the prices of those are the weights and the ratio.
 */
export function solveByWeights(
  online: WeightedAutomaton,
  offline: OfflineBins,
  pace: Pace,
): { readonly proof: WeightsProof; readonly product: Product } {
  function better(prices: readonly Fraction[]): LinearColumn<Ingredient> | undefined {
    const [weights, ratio, scale] = [prices.slice(0, -1), prices[prices.length - 1], scaleOf(prices)];
    const { weight, counts } = heaviestBin(offline, wholeWeights(weights, scale));
    if (ratio.mul(scale).lt(weight))
      return { gain: new Fraction(0), entries: [...counts.map((count) => -count), 1], tag: { counts } };
    const product = new Product(
      weighing(
        online,
        weights.map((each) => each.toFraction()),
      ),
      pace,
    );
    const worst = maximumCycleRatio(product.graph, pace, [1, 1]);
    if (!worst.cycle) return undefined;
    const { start, edges } = shortCycle(product.graph, worst);
    const [[state], cycle] = [
      product.statesOf(start),
      product.walkOf(start, edges).map(([letter]) => letter),
    ];
    const entries = prices.map((_, letter) => cycle.filter((each) => each === letter).length);
    return { gain: runOn(online, state, cycle).value, entries, tag: { state, cycle } };
  }

  const { prices, used } = maximise([...offline.sizes.map(() => 0), 1], better);
  const ratio = prices[prices.length - 1];
  const weights = prices.slice(0, -1).map((price) => price.div(ratio).toFraction());
  const sides = weighing(online, weights);
  const product = new Product(sides, pace);
  const potentials = potentialsOf(
    sides,
    product,
    maximumCycleRatio(product.graph, pace, [Number(ratio.n), Number(ratio.d)]),
  );

  const scale = scaleOf(used.map(({ amount }) => amount));
  const parts = used.map(({ tag, amount }) => ({ ...tag, times: wholeNumber(amount, scale) }));
  const loops = parts.flatMap((part) =>
    "cycle" in part ? [{ ...part, reach: reachedFrom(online, part.state).size }] : [],
  );
  const cycles = loops
    .sort((a, b) => b.reach - a.reach)
    .map(({ state, cycle, times }, at) => {
      const prefix = wordBetween(online, at === 0 ? 0 : loops[at - 1].state, state);
      if (prefix) return { prefix, cycle, times };
      throw new OutOfReach(
        `weights bound the ratio by ${ratio.toFraction()}, but the cycles that attain this cannot follow one another, so it may be less`,
      );
    });
  const bins = parts.flatMap((part) => ("counts" in part ? [part] : []));
  return {
    product,
    proof: {
      fraction: ratio.toFraction(),
      constant: constantOf(potentials),
      weights,
      potentials,
      cycles,
      bins,
    },
  };
}
