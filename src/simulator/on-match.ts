// The option `onMatch` of `runTrials` has been released, so it is kept. Nothing in the package uses it.

import { type Observable, takeWhile, tap } from "rxjs";
import { isRunEvent, type PlayEvent, type RunEvent } from "./events.js";
import { type Match, streamOf } from "./match.js";
import type { Steering } from "./run.js";

type Followers = Steering & { readonly listener?: { readonly closed: boolean; next(event: RunEvent): void } };

export type OnMatch = (match: Match) => Followers | undefined;

export const withOnMatch =
  (onMatch: OnMatch) =>
  (match: Match): Observable<PlayEvent> => {
    const { listener, ...steering } = onMatch(match) ?? {};
    return streamOf(match, steering.onMove && steering).pipe(
      tap((event) => isRunEvent(event) && event.type !== "end" && listener?.next(event)),
      takeWhile(() => !listener?.closed),
    );
  };
