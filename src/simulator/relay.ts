import { Observable, Subject, type Subscriber, takeUntil } from "rxjs";
import { supervised } from "./run-limit.js";

/** What is done with a stream of moves. Any of these may throw, which ends the relay with that error. */
export interface Course<Outcome> {
  /** Comes before the first move is dealt with. */
  begin?(): void;
  /** Whether to subscribe to the source before that, so that a move in answer to `begin` is heard. */
  readonly listensFirst?: boolean;
  /** Deals with a move, and returns the answer. */
  pass(move: unknown): unknown;
  /** Hands that answer back. A move that is made in reply is passed at once. */
  answer?(feedback: unknown): void;
  conclude(): Outcome;
  /** Told of a move, or an end, that comes from within a step, or after the source has been subscribed to. */
  onLate?(isFromWithin: boolean): void;
}

type Conclusion<Outcome> = { readonly outcome: Outcome } | { readonly error: unknown };

/** One subscription to a relay. */
class Relay<Outcome> {
  private readonly stop = new Subject<void>();
  /** What the source has pushed in while the course was busy. */
  private readonly waiting: (() => void)[] = [];
  private ending?: Conclusion<Outcome>;
  private isSubscribing = true;
  private isSupervised = false;
  private hasBegun = false;
  private isBusy = false;

  constructor(
    private readonly course: Course<Outcome>,
    private readonly subscriber: Subscriber<Outcome>,
  ) {
    subscriber.add(() => this.stop.next());
  }

  follow(moves: Observable<unknown>): void {
    const observer = {
      next: (move: unknown) => this.take(this.pass, move),
      error: (error: unknown) => this.take(this.end, { error }),
      complete: () => this.take(this.conclude, undefined),
    };
    this.supervise(() => {
      if (!this.course.listensFirst) this.catchUp();
      moves.pipe(takeUntil(this.stop)).subscribe(observer);
      this.isSubscribing = false;
      this.catchUp();
    });
  }

  private get isOver(): boolean {
    return this.ending !== undefined || this.subscriber.closed;
  }

  private take<T>(step: (given: T) => void, given: T): void {
    if (this.isOver) return;
    if (this.isBusy || !this.isSubscribing) this.course.onLate?.(this.isBusy);
    if (this.isBusy) this.waiting.push(() => step(given));
    else if (this.isSupervised) this.perform(step, given);
    else this.supervise(() => this.perform(step, given));
  }

  private perform<T>(step: (given: T) => void, given: T): void {
    try {
      this.catchUp();
      if (!this.isOver) step(given);
      this.catchUp();
    } catch (error) {
      this.end({ error });
    }
  }

  private catchUp(): void {
    if (!this.hasBegun) {
      this.hasBegun = this.isBusy = true;
      this.course.begin?.();
      this.isBusy = false;
    }
    while (this.waiting.length > 0 && !this.isOver) this.waiting.shift()?.();
  }

  private readonly pass = (move: unknown): void => {
    this.isBusy = true;
    const feedback = this.course.pass(move);
    this.isBusy = false;
    this.course.answer?.(feedback);
  };

  private readonly conclude = (): void => {
    this.isBusy = true;
    this.end({ outcome: this.course.conclude() });
  };

  private readonly end = (ending: Conclusion<Outcome>): void => {
    this.ending ??= ending;
    this.stop.next();
  };

  /** Sets the run limit. The subscriber is told of an ending only once that is lifted. */
  private supervise(work: () => void): void {
    this.isSupervised = true;
    try {
      supervised(work);
    } catch (error) {
      this.end({ error });
    }
    this.isSupervised = false;
    const { ending, subscriber } = this;
    if (!ending) return;
    if ("error" in ending) subscriber.error(ending.error);
    else subscriber.next(ending.outcome);
    subscriber.complete();
  }
}

/**
 * Takes moves one at a time, and emits the outcome. A move that is pushed in while another is being dealt with waits for
 * its turn. Players run under supervision, and whatever is done with the outcome does not.
 */
export const relay = <Outcome>(moves: Observable<unknown>, course: Course<Outcome>): Observable<Outcome> =>
  new Observable((subscriber) => new Relay(course, subscriber).follow(moves));

/** The last value of a stream that must end while it is subscribed to. Its error is thrown. */
export function atOnce<T>(stream: Observable<T>, whyOpen: () => Error): T {
  let last: T | undefined;
  let failure: { readonly error: unknown } | undefined;
  const subscription = stream.subscribe({
    next(value) {
      last = value;
    },
    error(error) {
      failure = { error };
    },
  });
  if (failure) throw failure.error;
  if (subscription.closed) return last as T;
  subscription.unsubscribe();
  throw whyOpen();
}
