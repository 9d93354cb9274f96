import { filter, map, type Observable, pipe } from "rxjs";
import { isRunEvent, type RunEvent } from "./events.js";
import { movesOf } from "./moves.js";
import { onSteps, type PlayOptions, play } from "./play.js";
import type { Model } from "./problem.js";
import type { Source } from "./sources.js";

/** The options of `play`, and where the moves come from. */
export interface SimulateOptions<M extends Model> extends PlayOptions<M> {
  readonly adversary: Source<NoInfer<M>>;
}

/** A program may tell the decisions of `simulate` by their being the only events with a time. */
function asReleased<M extends Model>(event: RunEvent<M>): RunEvent<M> {
  if (event.type === "decision") return event;
  if (event.type === "request") return { type: "request", index: event.index, request: event.request };
  const { time: _, ...untimed } = event;
  return untimed;
}

/**
 * One run as a cold stream of its start, its requests, its decisions and its end. `play` has the other events too.
 * Each subscription plays the run anew, and unsubscribing stops it.
 *
 * @example
 * simulate({ problem: binPacking, policy: firstFit, adversary: yao }).subscribe((event) => {
 *   if (event.type === "decision") console.log(event.step, event.decision);
 * });
 */
export function simulate<M extends Model>(options: SimulateOptions<M>): Observable<RunEvent<M>> {
  return movesOf(options.problem, options.adversary).pipe(
    play(options),
    onSteps(pipe(filter(isRunEvent<M>), map(asReleased))),
  );
}
