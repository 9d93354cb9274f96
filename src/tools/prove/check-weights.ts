// The checker of a ratio in bin packing.
import { Fraction } from "fraction.js";
import { sumOfFractions } from "../../base/numbers/fraction.js";
import type { OfflineBins } from "../../simulator/parts/automata.js";
import { fractionOf, runOn, type WeightedAutomaton } from "../engine/weighted-automaton.js";
import { checkPotentials, demand } from "./checker.js";
import { heaviestBin } from "./heaviest-bin.js";
import { type WeightsProof, weighing, wholeWeights } from "./weights.js";
import { scaleOf } from "./whole-numbers.js";

/** From above: no bin weighs more than 1, and the policy opens at most the ratio times the weight. From below: a mixture of cycles. */
export function checkWeights(online: WeightedAutomaton, offline: OfflineBins, proof: WeightsProof): void {
  const { capacity, sizes } = offline;
  const [ratio, weights] = [fractionOf(proof.fraction), proof.weights.map(fractionOf)];
  demand(weights.length === sizes.length, `it must have a weight for each of the ${sizes.length} sizes`);
  const scale = scaleOf(weights);
  const { weight, counts } = heaviestBin(offline, wholeWeights(weights, scale));
  demand(weight <= scale, `a bin with ${counts.join(", ")} items of the sizes weighs more than 1`);
  const constant = checkPotentials(weighing(online, proof.weights), ratio, proof.potentials).toFraction();
  demand(constant === proof.constant, `its potentials give the constant ${constant}, not ${proof.constant}`);

  /** The items of each size for which the bins have room, less those of the cycles. */
  const room = sizes.map(() => 0n);
  for (const { counts, times } of proof.bins) {
    const load =
      counts.length === sizes.length && counts.reduce((sum, count, letter) => sum + count * sizes[letter], 0);
    demand(load !== false && load <= capacity, "one of its bins exceeds the capacity, or leaves out a size");
    for (const [letter, count] of counts.entries()) room[letter] += BigInt(count) * BigInt(times);
  }
  let [state, opened] = [0, new Fraction(0)];
  for (const { prefix, cycle, times } of proof.cycles) {
    demand(
      [...prefix, ...cycle].every((letter) => letter < sizes.length),
      "a worst input has a size that is no move",
    );
    state = runOn(online, state, prefix).state;
    const round = runOn(online, state, cycle);
    demand(round.state === state, "one of its cycles does not return to where it starts");
    opened = opened.add(round.value.mul(times));
    for (const letter of cycle) room[letter] -= BigInt(times);
  }
  demand(
    room.every((left) => left >= 0n),
    "its bins do not hold the items of its cycles",
  );
  const bins = sumOfFractions(proof.bins.map(({ times }) => new Fraction(times)));
  demand(opened.equals(bins.mul(ratio)), `its cycles do not have the ratio ${proof.fraction}`);
}
