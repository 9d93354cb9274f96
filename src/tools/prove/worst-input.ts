// The worst inputs of a proof, as words of about a given length.
import { sumOf } from "../../base/numbers/rounding.js";
import type { PolicyRatios } from "./certificate.js";
import type { ProductPath } from "./product.js";
import type { WeightsProof } from "./weights.js";
import { repeated, type Word } from "./words.js";

export const lettersOf = (walk: ProductPath = []): number[] => walk.map(([letter]) => letter);

/** The prefix, and the cycle at least `least` times. Where the ratio is 0, no cycle matters, and this is the input that needs the constant. */
export function worstWord({ witnesses }: PolicyRatios, length: number, least = 1): Word {
  const cycle = lettersOf(witnesses.cycle);
  if (cycle.length === 0) return lettersOf(witnesses.constant);
  return [
    ...lettersOf(witnesses.prefix),
    ...repeated(cycle, Math.max(least, Math.floor(length / cycle.length))),
  ];
}

/** All inputs that a certificate names, unless they are none of its alphabet. */
export function worstWords(ratios: PolicyRatios, letters: number): Word[] {
  const { constant, strict } = ratios.witnesses;
  const words = [lettersOf(constant), lettersOf(strict), worstWord(ratios, 200, 2)];
  return words.filter((word) => word.length > 0 && word.every((letter) => letter < letters));
}

/** Each cycle after its prefix, as often as its share says. A short length is met only roughly, with shares that are rounded. */
export function mixtureOf({ cycles }: Pick<WeightsProof, "cycles">, length: number): Word {
  const rounds = length / sumOf(cycles, ({ cycle, times }) => cycle.length * times);
  const factor = rounds < 1 ? rounds : Math.floor(rounds);
  return cycles.flatMap(({ prefix, cycle, times }) => [
    ...prefix,
    ...repeated(cycle, Math.ceil(factor * times)),
  ]);
}
