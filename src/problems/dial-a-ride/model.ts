import type { Waypoint } from "../shared/moving-server/line-path.js";
import type { RoutePlan, ServerCondition, Travel } from "../shared/moving-server/line-server.js";

export interface RideRequest {
  readonly release: number;
  readonly from: number;
  readonly to: number;
}

export interface Ride extends RideRequest {
  /** The request's index in the instance. */
  readonly id: number;
  /** Where the load was last picked up or put down; at first, `from`. */
  readonly at: number;
}

/** A step that takes no time. It names a ride by its id. */
export type Handling = { readonly pickUp: number } | { readonly dropOff: number };

export type Step = Travel | Handling;

/** A corner of the path, at which one load may be handled. */
export interface Stop extends Waypoint {
  readonly pickUp?: number;
  readonly dropOff?: number;
}

export interface RideSituation {
  readonly time: number;
  readonly position: number;
  /** The released loads that are not aboard and not delivered. Reading this takes linear time. */
  readonly waiting: readonly Ride[];
  readonly carried: readonly Ride[];
}

export interface RideView extends RideSituation {
  readonly arrivals: readonly Ride[];
  /** What is left of the last route. It is empty once that has ended. */
  readonly route: readonly Step[];
}

/** The referee's view answers `carryOn` under this key, in a time that does not depend on the route's length. */
export const REMAINDER = Symbol("remainder of the route");

/** The decision to go on with the last route. Undefined once that has ended. */
export function carryOn(
  view: RideView & { readonly [REMAINDER]?: RoutePlan<Step> },
): RoutePlan<Step> | undefined {
  if (REMAINDER in view) return view[REMAINDER];
  return view.route.length > 0 ? { route: view.route } : undefined;
}

/**
 * Online dial-a-ride on the line. The server of line-tsp carries each load from its source to its target, at most
 * `capacity` at a time. With preemption it may put a load down on the way.
 */
export interface DialARide {
  setup: { closed: boolean; capacity: number; preemptive: boolean };
  request: RideRequest;
  written: RideRequest;
  view: RideView;
  decision: RoutePlan<Step>;
  feedback: RideSituation;
  until: ServerCondition<RideSituation>;
  secret: never;
  solution: readonly Stop[];
}
