import { from, isObservable, Observable, Subject, takeUntil } from "rxjs";
import { isHeapFull } from "../../base/memory.js";
import { InputError } from "../../simulator/errors.js";
import { MAX_REQUESTS } from "../../simulator/limits.js";
import type { Model, Problem } from "../../simulator/problem.js";
import { arrivalOf } from "./retime.js";

interface Arrival<Request> {
  readonly time: number;
  readonly request: Request;
  next?: Arrival<Request>;
}

/** The requests that one source has given, and that wait for their turn. */
class Lane<Request> {
  first?: Arrival<Request>;
  isOver = false;
  /** For a source that gives a request whenever it is asked. */
  iterator?: Iterator<Request>;
  private last?: Arrival<Request>;
  private length = 0;

  constructor(
    private readonly name: string,
    private readonly timeOf: (request: Request) => number,
  ) {}

  add(request: Request): void {
    const { last, name } = this;
    const arrival = { time: this.timeOf(request), request };
    if (last && arrival.time < last.time)
      throw new InputError(`${name} goes back in time, from ${last.time} to ${arrival.time}`);
    if (++this.length > MAX_REQUESTS || (this.length % 4096 === 0 && isHeapFull()))
      throw new InputError(
        `${name} runs ahead of the others without end; give it an end, with take or takeWhile, or make it an iterable`,
      );
    if (this.first && last) last.next = arrival;
    else this.first = arrival;
    this.last = arrival;
  }

  remove(): Request {
    const { request, next } = this.first as Arrival<Request>;
    this.first = next;
    this.length--;
    return request;
  }

  /** Whether it is known what comes next from this source. */
  isReady(): boolean {
    const asked = this.first || this.isOver ? undefined : this.iterator?.next();
    if (asked?.done) this.isOver = true;
    else if (asked) this.add(asked.value);
    return this.first !== undefined || this.isOver;
  }
}

/**
 * Merges sources of requests in the order of simulated time, where RxJS's `merge` goes by the order in which they emit.
 * Each source must be in that order itself. At equal times the earlier source goes first. A request comes out only once
 * every other source has given a later one, or has ended.
 *
 * @example
 * const burst = [0, 1, 2].map(() => ({ release: 5, deadline: 6, weight: 100 }));
 * mergeByTime(packets, movesOf(packets, randomTraffic), burst)
 *   .pipe(play({ problem: packets, policy: edfAlpha }), record())
 *   .subscribe(({ ratio }) => console.log(ratio));
 */
export function mergeByTime<M extends Model>(
  problem: Problem<M>,
  ...sources: readonly (
    | Observable<NoInfer<M>["written"]>
    | Iterable<NoInfer<M>["written"]>
    | AsyncIterable<NoInfer<M>["written"]>
  )[]
): Observable<M["written"]> {
  const timeOf = arrivalOf(problem, "mergeByTime");
  return new Observable((subscriber) => {
    const lanes = sources.map((_, at) => new Lane<M["written"]>(`source ${at + 1} of mergeByTime`, timeOf));
    const gone = new Subject<void>();
    subscriber.add(() => {
      gone.next();
      for (const { iterator } of lanes) iterator?.return?.();
    });

    function flow(): void {
      while (!subscriber.closed && lanes.every((lane) => lane.isReady())) {
        const earliest = lanes.reduce<Lane<M["written"]> | undefined>(
          (best, lane) => ((lane.first?.time ?? Infinity) < (best?.first?.time ?? Infinity) ? lane : best),
          undefined,
        );
        if (earliest) subscriber.next(earliest.remove());
        else subscriber.complete();
      }
    }

    function after(change: () => void): void {
      try {
        change();
        flow();
      } catch (error) {
        subscriber.error(error);
      }
    }

    for (const [at, source] of sources.entries())
      if (!isObservable(source) && Symbol.iterator in source) lanes[at].iterator = source[Symbol.iterator]();
    for (const [at, lane] of lanes.entries()) {
      if (lane.iterator || subscriber.closed) continue;
      from(sources[at])
        .pipe(takeUntil(gone))
        .subscribe({
          next: (request) => after(() => lane.add(request)),
          error: (error) => subscriber.error(error),
          complete: () =>
            after(() => {
              lane.isOver = true;
            }),
        });
    }
    flow();
  });
}
