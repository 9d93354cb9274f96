import { type Random, randomFrom } from "./random.js";

/** One way in which a player's draws can fall. */
export interface Fall<T> {
  readonly probability: number;
  /** For each draw, which of its outcomes was taken. */
  readonly draws: readonly number[];
  readonly result: T;
}

/** A stream whose draws fall as listed, and past the list's end on their first outcomes. `onDraw` is told of each. */
export function fallingAs(
  draws: readonly number[],
  onDraw?: (outcomes: number, probability: number) => void,
): Random {
  let depth = 0;
  return randomFrom(
    () => {
      onDraw?.(Infinity, 0);
      return 0.5;
    },
    (low, high) => {
      onDraw?.(high - low + 1, 1 / (high - low + 1));
      return low + (draws[depth++] ?? 0);
    },
    (chance) => {
      if (chance <= 0 || chance >= 1) return chance >= 1;
      const happens = !draws[depth++];
      onDraw?.(2, happens ? chance : 1 - chance);
      return happens;
    },
  );
}

const TOO_MANY = Symbol("too many outcomes");

/**
 * What `play` returns for each way that its draws can fall, in the order of an odometer. Undefined if it draws from a
 * continuum, if there are more than `most` ways, or if it returns undefined itself. If it is `hasty`, it also gives up
 * where there would be too many if every play drew as often as the present one.
 */
export function everyFall<T>(
  play: (random: Random) => T | undefined,
  most: number,
  hasty = false,
): Fall<T>[] | undefined {
  const falls: Fall<T>[] = [];
  for (const draws: number[] = []; falls.length < most; draws[draws.length - 1]++) {
    const widths: number[] = [];
    let [probability, ways, isTooMany] = [1, 1, false];
    let result: T | undefined;
    try {
      result = play(
        fallingAs(draws, (outcomes, chance) => {
          widths.push(outcomes);
          probability *= chance;
          ways = hasty ? ways * outcomes : ways + outcomes - 1;
          // This also ends a player that draws until it likes the outcome.
          isTooMany = ways > most;
          if (isTooMany) throw TOO_MANY;
        }),
      );
    } catch (error) {
      if (!isTooMany) throw error;
    }
    if (isTooMany || result === undefined) return undefined;
    while (draws.length < widths.length) draws.push(0);
    falls.push({ probability, draws: [...draws], result });
    while (draws.length > 0 && !(draws[draws.length - 1] + 1 < widths[draws.length - 1])) draws.pop();
    if (draws.length === 0) return falls;
  }
  return undefined;
}
