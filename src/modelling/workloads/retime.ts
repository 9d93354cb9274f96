import { type MonoTypeOperatorFunction, map } from "rxjs";
import { nearlyEqual } from "../../base/numbers/rounding.js";
import { InputError, show } from "../../simulator/errors.js";
import type { Shift } from "../../simulator/parts/origin.js";
import type { Model, Problem } from "../../simulator/problem.js";

/** When a problem's requests arrive. `user` names the function that needs to know. */
export function arrivalOf<M extends Model>(
  problem: Problem<M>,
  user: string,
): (request: M["written"]) => number {
  const { id, time, request: schema } = problem;
  if (!time) throw new InputError(`${user} needs requests that arrive over time, and those of ${id} do not`);
  return (request) => {
    // The schema may give the time a default.
    const arrival = time(request) ?? time(schema.safeParse(request).data ?? request);
    if (Number.isFinite(arrival)) return arrival;
    throw new InputError(`${user}: ${show(request)} is no request of ${id} with a time`);
  };
}

/**
 * A request with its points in time moved: those that the problem's `origin` names, or else the `marked` fields, or else the
 * one field that holds its arrival.
 */
export function retimed<M extends Model>(
  { id, time, origin }: Problem<M>,
  request: M["written"],
  shift: Shift,
  marked: readonly string[],
): M["written"] {
  if (!time) return request;
  if (origin) return origin.request(request, shift);
  const moved = (names: readonly string[]): M["written"] => {
    const copy = { ...request } as Record<string, unknown>;
    for (const name of names) if (typeof copy[name] === "number") copy[name] = shift(copy[name]);
    return copy;
  };
  const due = shift(time(request));
  const found = [marked, ...Object.keys(request).map((name) => [name])]
    .filter((names) => names.length > 0)
    .map(moved)
    .find((each) => nearlyEqual(time(each), due, Math.abs(due - time(request))));
  if (found) return found;
  throw new InputError(
    `the requests of ${id} cannot be moved in time: mark the fields that hold a time with shifts: true in its mutations`,
  );
}

function retime<M extends Model>(
  problem: Problem<M>,
  user: string,
  shift: Shift,
): MonoTypeOperatorFunction<M["written"]> {
  const arrival = arrivalOf(problem, user);
  const setup = problem.setup.safeParse({}).data;
  const marked = (setup && problem.mutations?.shifting?.(setup)) ?? [];
  return map((request) => {
    const isWhole = problem.time?.(request) === arrival(request);
    return retimed(problem, isWhole ? request : problem.request.parse(request), shift, marked);
  });
}

/**
 * Moves a stream of requests later in simulated time, or earlier. Deadlines move along.
 *
 * @example
 * movesOf(packets, randomTraffic)
 *   .pipe(shiftTime(packets, 100))
 *   .subscribe(({ release, deadline }) => console.log(release, deadline));
 */
export function shiftTime<M extends Model>(
  problem: Problem<M>,
  by: number,
): MonoTypeOperatorFunction<M["written"]> {
  if (!Number.isFinite(by)) throw new InputError(`shiftTime needs a finite number, got ${show(by)}`);
  return retime(problem, "shiftTime", (time) => time + by);
}

/**
 * Multiplies the points in time of a stream of requests, such as releases and deadlines. Sizes stay as they are, so a
 * factor of 1/2 doubles the load.
 *
 * @example
 * movesOf(packets, randomTraffic)
 *   .pipe(scaleTime(packets, 2))
 *   .subscribe(({ release, deadline }) => console.log(release, deadline));
 */
export function scaleTime<M extends Model>(
  problem: Problem<M>,
  factor: number,
): MonoTypeOperatorFunction<M["written"]> {
  if (!(Number.isFinite(factor) && factor > 0))
    throw new InputError(`scaleTime needs a positive factor, got ${show(factor)}`);
  return retime(problem, "scaleTime", (time) => time * factor);
}
