import type { Observable } from "rxjs";
import type { Model } from "./problem.js";
import { type RunRecord, type RunResult, recordOf } from "./result.js";
import { type Summary, summarize } from "./summary.js";
import { runTrials, type TrialsOptions } from "./trials.js";
import { type Watched, watching } from "./watching.js";

/** Runs follow each other without a break. After so many milliseconds, timers and signals get their turn. */
const BREATH_MS = 20;

/**
 * `runTrials` as a stream. Its progress counts runs, and has the `latest` one, and the `worst` so far with its ratio. The
 * result is a summary for each policy. Unsubscribing stops the trials after the run that is under way.
 *
 * @example
 * watchTrials({ problem: binPacking, policies: [firstFit], adversary: weibull, trials: 20 }).subscribe((event) => {
 *   console.log(event.type === "progress" ? event.worst.seed : event.result[0].confidence);
 * });
 */
export function watchTrials<M extends Model>(
  options: TrialsOptions<M>,
): Observable<Watched<Summary[], { readonly latest: RunResult<M>; readonly worst: RunResult<M> }>> {
  const { policies, trials = 1 } = options;
  return watching({}, async ({ signal, report }) => {
    const records = policies.map((): RunRecord[] => []);
    let worst: RunResult<M> | undefined;
    let [done, breath] = [0, performance.now() + BREATH_MS];
    for await (const latest of runTrials(options)) {
      records[done++ % policies.length].push(recordOf(latest));
      if (!worst || latest.ratio.lower > worst.ratio.lower) worst = latest;
      report({ done, total: trials * policies.length, ratio: worst.ratio.lower, latest, worst });
      if (performance.now() > breath) {
        await new Promise((resolve) => setTimeout(resolve));
        breath = performance.now() + BREATH_MS;
      }
      if (signal.aborted) return [];
    }
    return records.map(summarize);
  });
}
