import alea from "seedrandom/lib/alea.js";

/** What fixes all random draws of a run. */
export type Seed = number | string;

export const DEFAULT_SEED = 1;

/** A seeded stream. Calling it gives a uniform number in [0, 1). */
export interface Random {
  (): number;
  /** A uniform integer from `low` to `high`, both included. */
  int(low: number, high: number): number;
  /** True with this probability. */
  chance(probability: number): boolean;
  between(low: number, high: number): number;
  exponential(mean: number): number;
  pick<T>(items: readonly T[]): T;
  /** A copy of `items` in uniformly random order. */
  shuffle<T>(items: readonly T[]): T[];
}

/** The stream that `seed` gives one player. `onFirstDraw` tells whether the player used it at all. */
export function createRandom(seed: Seed, stream: string, onFirstDraw?: () => void): Random {
  let source: ReturnType<typeof alea> | undefined;
  const uniform = (): number => {
    if (source === undefined) {
      source = alea(`${seed}/${stream}`);
      onFirstDraw?.();
    }
    return source.double();
  };
  return randomFrom(
    uniform,
    (low, high) => low + Math.floor(uniform() * (high - low + 1)),
    (probability) => uniform() < probability,
  );
}

/** A whole stream from its three kinds of draw. */
export function randomFrom(uniform: () => number, int: Random["int"], chance: Random["chance"]): Random {
  const random = (): number => uniform();
  random.chance = chance;
  random.int = int;
  random.between = (low: number, high: number): number => low + random() * (high - low);
  random.exponential = (mean: number): number => -mean * Math.log1p(-random());
  random.pick = <T>(items: readonly T[]): T => items[int(0, items.length - 1)];
  random.shuffle = <T>(items: readonly T[]): T[] => {
    const shuffled = [...items];
    for (let last = shuffled.length - 1; last > 0; last--) {
      const other = int(0, last);
      [shuffled[last], shuffled[other]] = [shuffled[other], shuffled[last]];
    }
    return shuffled;
  };
  return random;
}

/** The seed of a trial. Trial 0 keeps the seed, so any trial replays alone from the seed it reports. */
export function trialSeed(seed: Seed, trial: number): Seed {
  return trial === 0 ? seed : createRandom(seed, `trial ${trial}`).int(0, 10 ** 14 - 1);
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
