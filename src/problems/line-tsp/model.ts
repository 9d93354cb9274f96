import type { Waypoint } from "../shared/moving-server/line-path.js";
import type { RoutePlan, ServerCondition, Travel } from "../shared/moving-server/line-server.js";

export interface LineRequest {
  readonly release: number;
  readonly position: number;
}

export interface Visit extends LineRequest {
  /** The request's index in the instance. */
  readonly id: number;
}

/** The outermost unserved requests. Of several at one position, each is the one released last. */
export interface Extremes {
  readonly left: Visit;
  readonly right: Visit;
}

export interface Situation {
  readonly time: number;
  readonly position: number;
  /** The released requests that are not yet served, from left to right. Reading this takes linear time. */
  readonly unserved: readonly Visit[];
}

export interface TspView extends Situation {
  /** The requests released at this instant, but for those served on the spot. */
  readonly arrivals: readonly Visit[];
  /** What is left of the last route. It is empty once that has ended. */
  readonly route: readonly Travel[];
  /** The extremes of the unserved requests within `reach` of the origin, if there are any. O(log n). */
  extremes(reach?: number): Extremes | undefined;
}

/**
 * The online travelling salesperson problem on the line. A server starts at 0, moves at speed at most 1, and
 * serves a released request by passing it. The cost is the time at which all are served and, in the closed
 * problem, the server is back at 0.
 */
export interface LineTsp {
  setup: { closed: boolean };
  request: LineRequest;
  written: LineRequest;
  view: TspView;
  decision: RoutePlan<Travel>;
  feedback: Situation;
  until: ServerCondition<Situation>;
  secret: never;
  /** The server's path from position 0 at time 0. Its last time is the cost. */
  solution: readonly Waypoint[];
}
