import { continuations } from "../../base/enumeration.js";
import { fallingAs, type Random } from "../../simulator/random.js";

/** One way in which a player's draws can fall. */
export interface CoinOutcome<T> {
  readonly probability: number;
  /** For each draw, which of its outcomes was taken. */
  readonly draws: readonly number[];
  readonly result: T;
}

const TOO_MANY = Symbol("too many outcomes");

/**
 * What `play` returns for each way that its draws can fall. Undefined if it draws from a
 * continuum, if there are more than `most` ways, or if it returns undefined itself. If it is `hasty`, it also gives up
 * where there would be too many if every play drew as often as the present one.
 */
export function everyOutcome<T>(
  play: (random: Random) => T | undefined,
  most: number,
  hasty = false,
): CoinOutcome<T>[] | undefined {
  const attempt = (draws: readonly number[]): { widths: number[]; probability: number; result?: T } => {
    const widths: number[] = [];
    let [probability, ways] = [1, 1];
    const random = fallingAs(draws, (outcomes, chance) => {
      widths.push(outcomes);
      probability *= chance;
      ways = hasty ? ways * outcomes : ways + outcomes - 1;
      // This also ends a player that draws until it likes the outcome.
      if (ways > most) throw TOO_MANY;
    });
    let result: T | undefined;
    try {
      result = play(random);
    } catch (error) {
      if (!(ways > most)) throw error;
    }
    return { widths, probability, result: ways > most ? undefined : result };
  };
  const falls: CoinOutcome<T>[] = [];
  for (const [draws, { probability, result }] of continuations<number, ReturnType<typeof attempt>>(
    [],
    attempt,
  )) {
    if (result === undefined || falls.length === most) return undefined;
    falls.push({ probability, draws, result });
  }
  return falls;
}
