// Searches for a bad input of each packet policy, and moves on as soon as one is worse than a bar, or the time is up.
// Run with: npx tsx experiments/search-until.ts [BAR] [SECONDS]
import { play, record, watchSearch } from "hindsight-sim";
import { edfAlpha, greedy, packets, toggleH } from "hindsight-sim/packets";
import { concatMap, EMPTY, filter, from, takeLast, takeUntil, takeWhile, timer } from "rxjs";

const [bar = 1.7, seconds = 5] = process.argv.slice(2).map(Number);

from([greedy, edfAlpha, toggleH])
  .pipe(
    concatMap((policy) =>
      watchSearch({ problem: packets, policy, setup: { span: 4 }, fromScratch: true }).pipe(
        filter((event) => event.type === "progress"),
        // Either of these unsubscribes, which stops the search and its threads.
        takeWhile(({ ratio = 0 }) => ratio <= bar, true),
        takeUntil(timer(1000 * seconds)),
        takeLast(1),
        // A search only estimates its ratios, so its best input is played again, against the full solver.
        concatMap(({ input }) =>
          input
            ? from(input.requests).pipe(play({ problem: packets, policy, setup: input.setup }), record())
            : EMPTY,
        ),
      ),
    ),
  )
  .subscribe(({ policy, ratio, requests }) => {
    const verdict =
      ratio.lower > bar ? `is above ${bar}` : `was not driven above ${bar}, which proves nothing`;
    console.log(`${policy} ${verdict}: ${ratio.lower.toFixed(4)} on ${requests} packets`);
  });
