import { concatMap, defer, filter, map, type OperatorFunction, pipe } from "rxjs";
import { expectCount, InstanceError } from "./errors.js";
import type { EndEvent, PlayEvent, StartEvent } from "./events.js";
import { sealInstance } from "./instance.js";
import { playMatch } from "./match.js";
import { natureOf } from "./play.js";
import type { Instance, Model, Problem } from "./problem.js";
import { compareWithOptimum } from "./record.js";
import type { RunResult } from "./result.js";

/** For which prefixes `runningRatio` gives a result, and the time that each optimum may take. */
export interface RunningRatioOptions {
  /** Requests between two points. By default: each of the first 100, then whenever the input grew by 5%. */
  readonly every?: number;
  /** Seconds for each optimum. The default, 0, takes the cheap bounds and keeps the stream synchronous. */
  readonly timeLimit?: number;
}

/** Undefined for a prefix that is no legal input, as where the policy was told the total of the whole. */
function prefixOf<M extends Model>(
  problem: Problem<M>,
  setup: M["setup"],
  requests: readonly M["written"][],
): Instance<M> | undefined {
  try {
    return sealInstance(problem, { setup, requests: [...requests] }, () => {});
  } catch (error) {
    if (error instanceof InstanceError && problem.variantOf) return undefined;
    throw error;
  }
}

/** The ends that a run would have on growing prefixes, and then its own. */
export function prefixEnds<M extends Model>(every?: number): OperatorFunction<PlayEvent<M>, EndEvent<M>> {
  if (every !== undefined) expectCount("every", every);
  const after = (count: number): number => count + (every ?? (count < 100 ? 1 : Math.ceil(count / 20)));

  return (events) =>
    defer(() => {
      let start: StartEvent<M>;
      let requests: M["written"][] = [];
      let due = 0;

      const playPrefix = (): EndEvent<M> | undefined => {
        const { problem, policy, seed, setup, source } = start;
        const instance = prefixOf(problem, setup, requests);
        if (!instance) return undefined;
        const end = playMatch({ problem, policy, seed, input: { instance, source, randomInput: false } });
        return { ...end, ...natureOf(start) };
      };

      const endAt = (event: PlayEvent<M>): EndEvent<M> | undefined => {
        if (event.type === "end") return event;
        if (event.type === "start") [start, requests, due] = [event, [], after(0)];
        if (event.type !== "request") return undefined;
        // A prefix is scored once a further request shows that it is not the whole input.
        const isDue = requests.length === due;
        const prefix = isDue ? playPrefix() : undefined;
        if (isDue) due = after(due);
        requests.push(event.request);
        return prefix;
      };

      return events.pipe(
        map(endAt),
        filter((end) => end !== undefined),
      );
    });
}

/**
 * The result that the run would have if the input ended here, for growing prefixes and for the whole.
 *
 * In a timed model the policy is still at work when a request arrives, and its cost so far compares with
 * nothing. So each prefix is played to its end, on the same seed, by a fresh copy of the policy.
 *
 * @example
 * simulate({ problem: binPacking, policy: firstFit, adversary: weibull })
 *   .pipe(runningRatio({ every: 10 }))
 *   .subscribe(({ requests, ratio }) => console.log(requests, ratio));
 */
export function runningRatio<M extends Model>(
  options: RunningRatioOptions = {},
): OperatorFunction<PlayEvent<M>, RunResult<M>> {
  const { every, timeLimit = 0 } = options;
  return pipe(
    prefixEnds<M>(every),
    concatMap((end) => compareWithOptimum(end, { timeLimit })),
  );
}
