import { from, isObservable, Observable, type Subscriber, takeUntil, throwIfEmpty } from "rxjs";
import { InputError, show } from "./errors.js";
import type { EndEvent, RunEvent } from "./events.js";
import { Feed, fixInput, isAdversary, isFixed, type Source } from "./feed.js";
import { parseSetup, type Warn, warnOnConsole } from "./instance.js";
import { withPolicyNoted } from "./match.js";
import type { Policy } from "./policy.js";
import type { Model, Problem } from "./problem.js";
import { DEFAULT_SEED, type Seed } from "./random.js";
import { type PlayOptions, playAdversary, playInput, Run, STOPPED } from "./run.js";
import { supervised } from "./run-limit.js";

/** Who plays in a run, and under which setup and seed. */
export interface SimulateOptions<M extends Model> {
  readonly problem: Problem<M>;
  readonly policy: Policy<NoInfer<M>>;
  readonly adversary: Source<NoInfer<M>>;
  /** Fields that override the setup of the adversary or instance. */
  readonly setup?: Partial<NoInfer<M>["setup"]>;
  /** The default is 1. */
  readonly seed?: Seed;
  /** Where warnings go. The default is the console. */
  readonly warn?: Warn;
}

function close<M extends Model>(
  subscriber: Subscriber<RunEvent<M>>,
  policy: Policy<M>,
  end: EndEvent<M>,
): void {
  subscriber.next(withPolicyNoted(end, policy));
  subscriber.complete();
}

/** The iterators that a run has read. Unlike a list, they do not start again. */
const read = new WeakSet<object>();

function requestsOf(source: Observable<unknown> | Iterable<unknown>): Observable<unknown> {
  if (isObservable(source) || !("next" in source)) return from(source);
  const wasRead = read.has(source);
  read.add(source);
  const usedUp = (): Error =>
    new InputError(
      "the generator is used up by an earlier run; call its function again for each run, or give a list",
    );
  return wasRead ? from(source).pipe(throwIfEmpty(usedUp)) : from(source);
}

/** Plays requests as a stream delivers them, which may take real time. */
function playStream<M extends Model>(
  options: PlayOptions<M>,
  requests: Observable<unknown>,
  setup: M["setup"],
  warn: Warn,
  subscriber: Subscriber<RunEvent<M>>,
): void {
  const feed = new Feed(options.problem, "stream");
  feed.setup = setup;
  let run: Run<M> | undefined;
  // A listener may feed the stream in answer to an event. That has to wait until the referee has finished its step.
  const queue: ((run: Run<M>) => void)[] = [];
  let isBusy = false;
  const drain = (): void => {
    run ??= new Run(options, setup, feed.name, "oblivious");
    for (let next = 0; next < queue.length && !subscriber.closed; next++) queue[next](run);
  };
  const take = (step: (run: Run<M>) => void): void => {
    queue.push(step);
    if (isBusy || subscriber.closed) return;
    isBusy = true;
    try {
      supervised(drain);
    } catch (error) {
      if (error !== STOPPED) subscriber.error(feed.explain(run?.explain(error) ?? error));
    } finally {
      [isBusy, queue.length] = [false, 0];
    }
  };
  // takeUntil attaches the teardown before the first request, so that a synchronous source stops too.
  const gone = new Observable<void>((signal) => subscriber.add(() => signal.next()));
  requests.pipe(takeUntil(gone)).subscribe({
    next: (request) => take(({ referee }) => feed.pass(request, referee)),
    error: (error) => take(() => subscriber.error(error)),
    complete: () => take((played) => close(subscriber, options.policy, played.conclude(feed, warn))),
  });
  // The run starts only now, unless a request has come already, so that an answer to its first event is heard.
  take(() => {});
}

/**
 * One run as a cold stream of events. Each subscription plays it anew, and unsubscribing stops it.
 *
 * @example
 * simulate({ problem: binPacking, policy: firstFit, adversary: yao }).subscribe((event) => {
 *   if (event.type === "decision") console.log(event.step, event.decision);
 * });
 */
export function simulate<M extends Model>(options: SimulateOptions<M>): Observable<RunEvent<M>> {
  return eventsOf(options, true);
}

/** Without `tellsSteps`, the only event is the end. */
export function eventsOf<M extends Model>(
  options: SimulateOptions<M>,
  tellsSteps: boolean,
): Observable<RunEvent<M>> {
  const { problem, policy, adversary, setup, seed = DEFAULT_SEED, warn = warnOnConsole } = options;
  return new Observable<RunEvent<M>>((subscriber) => {
    const run = { problem, policy, seed, listener: tellsSteps ? subscriber : undefined, warn };
    try {
      if (isAdversary(adversary)) {
        close(subscriber, policy, playAdversary(run, Feed.of(problem, adversary, setup, seed), warn));
      } else if (isFixed(adversary)) {
        close(subscriber, policy, playInput(run, fixInput(problem, adversary, { setup, warn })));
      } else if (isObservable(adversary) || (typeof adversary === "object" && adversary?.[Symbol.iterator])) {
        playStream(run, requestsOf(adversary), parseSetup(problem, setup ?? {}), warn, subscriber);
      } else {
        const kinds = "come from defineAdversary, or be an instance, an iterable or an Observable";
        throw new InputError(`the adversary must ${kinds}, got ${show(adversary)}`);
      }
    } catch (error) {
      if (error !== STOPPED) subscriber.error(error);
    }
  });
}
