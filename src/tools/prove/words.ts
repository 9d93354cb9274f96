// Inputs on which the automata are compared with the real referee. They are the same in every run.
import { createRandom, type Random } from "../../simulator/random.js";

export type Word = readonly number[];

export const repeated = (word: Word, times: number): number[] =>
  Array.from({ length: times }, () => word).flat();

export const randomWord = (letters: number, length: number, random: Random): number[] =>
  Array.from({ length }, () => random.int(0, letters - 1));

/** All words up to the length at which they are more than `most`, and then random ones up to the length 12. */
export function shortWords(letters: number, most: number): Word[] {
  const random = createRandom(1, "short words");
  const words: Word[] = [];
  for (let layer: Word[] = [[]]; layer[0].length < 12 && words.length + layer.length * letters <= most; ) {
    layer = layer.flatMap((word) => Array.from({ length: letters }, (_, letter) => [...word, letter]));
    words.push(...layer);
  }
  return [
    ...words,
    ...Array.from({ length: most / 2 }, (_, at) => randomWord(letters, 2 + (at % 11), random)),
  ];
}

/** Words of about this length: random ones, short ones repeated, and long blocks of one letter in both orders. */
export function longWords(letters: number, length: number): Word[] {
  const random = createRandom(length, "long words");
  const some = [...new Set(randomWord(letters, 12, random))].sort((a, b) => a - b);
  const blocks = some.flatMap((letter) => repeated([letter], Math.ceil(length / some.length)));
  const words = [
    ...[1, 2].map(() => randomWord(letters, length, random)),
    ...some.slice(0, 4).map((letter) => repeated([letter], length)),
    ...[2, 3, 5, 8].map((period) =>
      repeated(randomWord(letters, period, random), Math.ceil(length / period)),
    ),
    blocks,
    blocks.toReversed(),
  ];
  return [...new Map(words.map((word) => [word.join(), word])).values()];
}
