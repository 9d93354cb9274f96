import { Observable } from "rxjs";
import { InputError, show } from "../../simulator/errors.js";
import { createRandom, DEFAULT_SEED, type Random, type Seed } from "../../simulator/random.js";

/** How often requests arrive, for how long, and where their chance comes from. */
export interface ArrivalOptions {
  /** The mean number of arrivals in a unit of time. */
  readonly rate: number;
  /** The time at which the arrivals end. By default they never do. */
  readonly until?: number;
  /** In an adversary: the `random` that it is given, so that the run's seed decides. */
  readonly random?: Random;
  /** Elsewhere: a seed, which gives each subscriber the same times. Two sources need two seeds. The default is 1. */
  readonly seed?: Seed;
}

/** The options of all arrivals, and how they are bunched. */
export interface BurstOptions extends ArrivalOptions {
  /** The mean length of a burst. */
  readonly on: number;
  /** The mean length of the silence between two bursts. */
  readonly off: number;
}

function expectPositive(user: string, numbers: Record<string, number>): void {
  for (const [name, value] of Object.entries(numbers))
    if (!(Number.isFinite(value) && value > 0))
      throw new InputError(`${user} needs a positive number for ${name}, got ${show(value)}`);
}

function arrivals(
  { until = Infinity, random, seed = DEFAULT_SEED }: ArrivalOptions,
  timesOf: (random: Random) => Iterable<number>,
): Observable<number> {
  if (!(until >= 0)) throw new InputError(`arrivals must end at a time from 0 on, got ${show(until)}`);
  return new Observable((subscriber) => {
    for (const time of timesOf(random ?? createRandom(seed, "arrivals"))) {
      if (time >= until) break;
      subscriber.next(time);
      if (subscriber.closed) return;
    }
    subscriber.complete();
  });
}

/**
 * The times of a Poisson process that starts at 0. They are simulated times, and all come at once.
 *
 * @example
 * import { map } from "rxjs";
 *
 * poissonArrivals({ rate: 2, until: 50, seed: 7 })
 *   .pipe(map((time) => ({ release: Math.floor(time), deadline: Math.floor(time) + 1, weight: 1 })))
 *   .pipe(play({ problem: packets, policy: edfAlpha }), record())
 *   .subscribe(({ ratio }) => console.log(ratio));
 */
export function poissonArrivals(options: ArrivalOptions): Observable<number> {
  const { rate } = options;
  expectPositive("poissonArrivals", { rate });
  return arrivals(options, function* (random) {
    for (let time = 0; ; ) {
      time += random.exponential(1 / rate);
      yield time;
    }
  });
}

/**
 * The times of an interrupted Poisson process: bursts and silences of exponential lengths take turns, and a burst comes
 * first. `rate` is the mean over both, so that the load is that of `poissonArrivals` with the same rate.
 *
 * @example
 * burstyArrivals({ rate: 1, on: 2, off: 18, until: 100 }).subscribe((time) => console.log(time));
 */
export function burstyArrivals(options: BurstOptions): Observable<number> {
  const { rate, on, off } = options;
  expectPositive("burstyArrivals", { rate, on, off });
  const gap = on / (rate * (on + off));
  return arrivals(options, function* (random) {
    for (let start = 0; start < (options.until ?? Infinity); ) {
      const end = start + random.exponential(on);
      for (let time = start + random.exponential(gap); time < end; time += random.exponential(gap))
        yield time;
      start = end + random.exponential(off);
    }
  });
}
