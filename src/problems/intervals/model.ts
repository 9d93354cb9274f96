import type { Window } from "../shared/scheduling/windows.js";

export type { Window };

export interface IntervalRequest {
  readonly release: number;
  readonly length: number;
  readonly fails: boolean;
}

export interface Offer {
  /** An interval that has not failed. Those that fail are never offered. */
  readonly interval: Window;
  /** All windows, in the order of play. */
  readonly windows: readonly Window[];
  /** How many intervals before this one have failed. */
  readonly failed: number;
  /** The lowest machine from `from` on that is free now, or null. */
  freeMachine(from?: number): number | null;
}

/**
 * Interval scheduling with at most k failures. The policy knows every window from the start, and learns at its
 * release whether an interval fails. The profit is the number of intervals accepted.
 */
export interface Intervals {
  setup: { machines: number; failures: number };
  request: IntervalRequest;
  written: { readonly release: number; readonly length: number; readonly fails?: boolean };
  view: Offer;
  /** A free machine, or null to reject the interval. */
  decision: number | null;
  /** After a reveal: whether the policy accepted that interval, and which one comes next. */
  feedback: { readonly accepted: boolean; readonly next: Window | undefined };
  until: never;
  /** Settles the next interval in the order of play, and plays it. All windows come before the first of these. */
  secret: { readonly fails: boolean };
  /** The machine of each interval, or null. */
  solution: readonly (number | null)[];
}
