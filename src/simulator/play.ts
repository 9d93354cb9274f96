import { catchError, filter, Observable, type OperatorFunction, throwError } from "rxjs";
import type { EndEvent, PlayEvent, StartEvent } from "./events.js";
import { Feed } from "./feed.js";
import { type Warn, warnOnConsole } from "./instance.js";
import { type Supply, supply } from "./moves.js";
import type { SetupInput } from "./offline.js";
import type { Policy } from "./policy.js";
import type { Predictor } from "./predictor.js";
import type { Model, Move, Problem } from "./problem.js";
import { DEFAULT_SEED, type Seed } from "./random.js";
import { Reads } from "./reads.js";
import { relay } from "./relay.js";
import { Run, type Seating } from "./run.js";
import { GeneratorSender } from "./senders.js";

/** Who plays in a run, and under which setup and seed. */
export interface PlayOptions<M extends Model> {
  readonly problem: Problem<M>;
  readonly policy: Policy<NoInfer<M>>;
  /** Fields that override the setup of the adversary or instance. */
  readonly setup?: SetupInput<NoInfer<M>>;
  /** The default is 1. */
  readonly seed?: Seed;
  /** Fills in the predictions of the requests. */
  readonly predictor?: Predictor<NoInfer<M>>;
  /** Says that a plain stream reacts to the run. Without it, `play` finds out whether the stream could have. */
  readonly adaptive?: boolean;
  /** Where warnings go. The default is the console. */
  readonly warn?: Warn;
}

/** Unwinds a run whose subscriber has gone, from however deep in a referee's loop. */
const STOPPED = Symbol("stopped");

const policies = new WeakMap<object, Policy>();

/** Notes who played a run. A result names its policy only by a label, and a report wants to play it again. */
export function withPolicyNoted<Played extends { readonly solution: unknown }>(
  run: Played,
  policy: Policy,
): Played {
  if (Object(run.solution) === run.solution) policies.set(run.solution as object, policy);
  return run;
}

export const policyOf = (solution: unknown): Policy | undefined => policies.get(solution as object);

/** The feed of each run that has one, by its setup, which has been parsed for that run alone. */
const feeds = new WeakMap<object, Pick<Feed<Model>, "adaptive" | "hasSeen" | "random">>();

/** What is known so far of the input of the run that has begun with this event. */
export function natureOf({ setup }: StartEvent): Pick<EndEvent, "adaptive" | "randomInput"> {
  const feed = feeds.get(setup);
  return { adaptive: Boolean(feed?.adaptive || feed?.hasSeen), randomInput: Boolean(feed?.random) };
}

/** How many runs on a source have a subscriber to their steps. A source that reacts to one of them reacts to its twins too. */
const followers = new WeakMap<object, number>();

/** Returns what undoes it. */
function noteFollower(source: object): () => void {
  followers.set(source, (followers.get(source) ?? 0) + 1);
  return () => followers.set(source, (followers.get(source) ?? 0) - 1);
}

/** Without `tellsSteps`, the only event is the end. */
function refereed<M extends Model>(
  seating: Seating<M>,
  supplied: () => Supply<M>,
  tellsSteps: boolean,
): Observable<PlayEvent<M>> {
  return new Observable((subscriber) => {
    const { moves, input } = supplied();
    const feed = input instanceof Feed ? input : undefined;
    if (feed && tellsSteps) feeds.set(feed.setup, feed);
    // An instance is fixed, and a generator is kept from the events. Any other source may be wired to a subscriber.
    const mayReact = feed !== undefined && !(feed.sender instanceof GeneratorSender);
    const reads = tellsSteps && mayReact && !feed.sender && !feed.adaptive ? new Reads() : undefined;
    if (tellsSteps && mayReact) subscriber.add(noteFollower(moves));
    const noteSeen = (): void => {
      if (mayReact) feed.hasSeen = true;
    };
    const emit = (event: PlayEvent<M>): void => {
      subscriber.next(reads?.watch(event) ?? event);
      if (subscriber.closed) throw STOPPED;
    };

    let run: Run<M>;
    const ends = relay(moves, {
      listensFirst: mayReact,
      begin() {
        run = new Run(tellsSteps ? { ...seating, emit } : seating, input);
      },
      pass(move) {
        if (reads?.hasRead) noteSeen();
        return run.pass(move);
      },
      answer: (feedback) => feed?.sender?.answer(feedback),
      conclude() {
        if (reads?.hasRead) noteSeen();
        return withPolicyNoted(run.conclude(), seating.policy);
      },
      onLate(isFromWithin) {
        if (isFromWithin || followers.get(moves)) noteSeen();
      },
    });
    ends.pipe(catchError((error) => throwError(() => run?.explain(error) ?? error))).subscribe(subscriber);
  });
}

/** For the stream of each run, the same run without its steps. */
const unfollowed = new WeakMap<object, Observable<PlayEvent<Model>>>();

/** A run whose moves are supplied anew for each subscription. */
export function eventsOf<M extends Model>(
  seating: Seating<M>,
  supplied: () => Supply<M>,
): Observable<PlayEvent<M>> {
  const events = refereed(seating, supplied, true);
  unfollowed.set(events, refereed(seating, supplied, false));
  return events;
}

/** Changes the steps of a run, in a way that leaves `endsOf` its shortcut. */
export const onSteps =
  <M extends Model, Step>(
    change: OperatorFunction<PlayEvent<M>, Step>,
  ): OperatorFunction<PlayEvent<M>, Step> =>
  (events) => {
    const changed = events.pipe(change);
    unfollowed.set(changed, endsOf(events));
    return changed;
  };

/** Changes a run's stream in a way that looks at no step, and so also holds for the shortcut of `endsOf`. */
export function onWhole<M extends Model>(
  events: Observable<PlayEvent<M>>,
  change: OperatorFunction<PlayEvent<M>, PlayEvent<M>>,
): Observable<PlayEvent<M>> {
  const changed = events.pipe(change);
  unfollowed.set(changed, endsOf(events).pipe(change));
  return changed;
}

/** The ends among some events. Where these come straight from a run, nobody sees its steps, so they are not even made. */
export function endsOf<M extends Model>(events: Observable<PlayEvent<M>>): Observable<EndEvent<M>> {
  const source = (unfollowed.get(events) as Observable<PlayEvent<M>> | undefined) ?? events;
  return source.pipe(filter((event) => event.type === "end"));
}

/**
 * The referee as an operator: it takes an adversary's moves, lets the policy answer, and emits every event of the run.
 * Each subscription plays the run anew, and unsubscribing stops it.
 *
 * @example
 * import { from } from "rxjs";
 *
 * from([{ size: 0.6 }, { size: 0.5 }, { size: 0.4 }])
 *   .pipe(play({ problem: binPacking, policy: firstFit }), record())
 *   .subscribe(({ value, ratio }) => console.log(value, ratio));
 */
export function play<M extends Model>(options: PlayOptions<M>): OperatorFunction<Move<M>, PlayEvent<M>> {
  const { problem, policy, seed = DEFAULT_SEED, warn = warnOnConsole } = options;
  return (moves) => eventsOf({ problem, policy, seed, warn }, () => supply(problem, moves, options));
}
