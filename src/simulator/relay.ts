import { Observable, Subject, takeUntil } from "rxjs";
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
  /** Told of a move, or an end, that the source has not made by itself while it was being subscribed to. */
  onLate?(): void;
}

/**
 * Takes moves one at a time, and emits the outcome. A move that is pushed in while another is being dealt with waits for
 * its turn. Players run under supervision, and whatever is done with the outcome does not.
 */
export function relay<Outcome>(moves: Observable<unknown>, course: Course<Outcome>): Observable<Outcome> {
  return new Observable((subscriber) => {
    const stop = new Subject<void>();
    subscriber.add(() => stop.next());
    const waiting: (() => void)[] = [];
    let ending: { readonly outcome: Outcome } | { readonly error: unknown } | undefined;
    let [isSupervised, isSubscribing, hasBegun, isBusy] = [false, true, false, false];

    function endWith(how: typeof ending): void {
      ending ??= how;
      stop.next();
    }

    /** The outermost call sets the run limit, and tells the subscriber of an ending once that is lifted. */
    function guarded(work: () => void): void {
      const isOutermost = !isSupervised;
      isSupervised = true;
      try {
        if (isOutermost) supervised(work);
        else work();
      } catch (error) {
        endWith({ error });
      }
      if (!isOutermost) return;
      isSupervised = false;
      if (!ending) return;
      if ("error" in ending) subscriber.error(ending.error);
      else subscriber.next(ending.outcome);
      subscriber.complete();
    }

    function busily<T>(work: () => T): T {
      isBusy = true;
      const result = work();
      isBusy = false;
      return result;
    }

    function take(step: () => void): void {
      if (isBusy || !isSubscribing) course.onLate?.();
      waiting.push(step);
      if (!isBusy) guarded(drain);
    }

    function drain(): void {
      if (!hasBegun) {
        hasBegun = true;
        busily(() => course.begin?.());
      }
      while (waiting.length > 0 && !ending && !subscriber.closed) waiting.shift()?.();
    }

    guarded(() => {
      if (!course.listensFirst) drain();
      moves.pipe(takeUntil(stop)).subscribe({
        next: (move) =>
          take(() => {
            const feedback = busily(() => course.pass(move));
            course.answer?.(feedback);
          }),
        error: (error) => take(() => endWith({ error })),
        complete: () => ending ?? take(() => endWith({ outcome: busily(course.conclude) })),
      });
      isSubscribing = false;
      drain();
    });
  });
}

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
