// What bursts of valuable packets do to three policies, at the same mean load as steady arrivals.
// Run with: npx tsx experiments/bursty-traffic.ts
import {
  burstyArrivals,
  comparePolicies,
  mergeByTime,
  poissonArrivals,
  shiftTime,
  summarize,
} from "hindsight-sim";
import { edfAlpha, greedy, packets, planM } from "hindsight-sim/packets";
import { concatMap, from, groupBy, map, mergeAll, mergeMap, type Observable, range, toArray } from "rxjs";

const [SLOTS, TRIALS] = [500, 20];

/** Turns times into packets that may wait for so many slots. */
const packetsOf = (weight: number, slack: number) =>
  map((time: number) => ({ release: Math.floor(time), deadline: Math.floor(time) + slack, weight }));

const valuable: Record<string, (seed: string) => Observable<number>> = {
  steady: (seed) => poissonArrivals({ rate: 0.4, until: SLOTS, seed }),
  bursty: (seed) => burstyArrivals({ rate: 0.4, on: 5, off: 45, until: SLOTS, seed }),
};

/** Urgent packets all along, and from slot 100 on heavier ones that can wait. */
const traffic = (kind: string, trial: number) =>
  mergeByTime(
    packets,
    poissonArrivals({ rate: 0.5, until: SLOTS + 100, seed: `urgent ${trial}` }).pipe(packetsOf(2, 0)),
    valuable[kind](`valuable ${trial}`).pipe(packetsOf(3, 3), shiftTime(packets, 100)),
  );

from(Object.keys(valuable))
  .pipe(
    concatMap((kind) =>
      range(0, TRIALS).pipe(
        concatMap((trial) =>
          traffic(kind, trial).pipe(
            comparePolicies({ problem: packets, policies: [greedy, edfAlpha, planM] }),
          ),
        ),
        mergeAll(),
        groupBy(({ policy }) => policy),
        mergeMap((runs) => runs.pipe(toArray(), map(summarize))),
        map(({ policy, ratio }) => ({ kind, policy, ratio: Number(ratio.lower.toFixed(3)) })),
      ),
    ),
    toArray(),
  )
  .subscribe(console.table);
