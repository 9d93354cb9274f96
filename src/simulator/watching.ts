import { Observable } from "rxjs";
import { Interrupted } from "./errors.js";

/** How far some long work has come. */
export interface ProgressEvent {
  readonly type: "progress";
  readonly done: number;
  /** What `done` will come to, where that can be foreseen. */
  readonly total?: number;
  /** The best ratio that the work has found so far, if it has one. */
  readonly ratio?: number;
}

/** What a function such as `watchSearch` emits: progress, with `More` about it, and at last the result. */
export type Watched<Result, More = object> =
  (ProgressEvent & More) | { readonly type: "result"; readonly result: Result };

/** What work that is watched is handed. */
export interface Watcher<More> {
  /** Aborted when the subscriber has gone, or when the caller's own signal is. */
  readonly signal: AbortSignal;
  report(progress: Omit<ProgressEvent, "type"> & More): void;
  /** To be called before a result is worked out. It throws if nobody is left to take that. */
  onSearched(): void;
}

/** Work as a cold stream. Each subscription starts it, and unsubscribing stops it. */
export function watching<Result, More = object>(
  own: { readonly signal?: AbortSignal; onSearched?(): void },
  work: (watcher: Watcher<More>) => Promise<Result>,
): Observable<Watched<Result, More>> {
  return new Observable((subscriber) => {
    const gone = new AbortController();
    subscriber.add(() => gone.abort());
    work({
      signal: own.signal ? AbortSignal.any([gone.signal, own.signal]) : gone.signal,
      report: (progress) => subscriber.next({ type: "progress", ...progress }),
      onSearched() {
        if (subscriber.closed) throw new Interrupted("nobody is waiting for the result");
        own.onSearched?.();
      },
    }).then(
      (result) => {
        subscriber.next({ type: "result", result });
        subscriber.complete();
      },
      (error) => subscriber.error(error),
    );
  });
}

/** Rejects with `Interrupted` as soon as the signal is aborted, whatever becomes of the work. */
export function unlessAborted<T>(signal: AbortSignal | undefined, work: Promise<T>): Promise<T> {
  if (!signal) return work;
  return new Promise((resolve, reject) => {
    const abort = (): void => reject(new Interrupted("the work was stopped"));
    if (signal.aborted) abort();
    signal.addEventListener("abort", abort);
    work.then(resolve, reject).finally(() => signal.removeEventListener("abort", abort));
  });
}
