import type { Condition } from "../../simulator/clock.js";
import type { Numbered } from "../shared/scheduling/job-referee.js";

/** "up" passes the segments in the order of the setup's list. */
export type Direction = "up" | "down";

export interface Passage {
  readonly release: number;
  readonly direction: Direction;
}

export type Vessel = Numbered<Passage>;

export interface Canal {
  readonly time: number;
  /** From when a segment can be entered in a direction, unless another vessel enters first. */
  opensAt(segment: number, direction: Direction): number;
  /** The segment that a vessel is to enter next, and when it gets to the siding before that; undefined after its last entry. */
  next(vessel: number): { readonly segment: number; readonly readyAt: number } | undefined;
}

/**
 * Two-way traffic on a line of single-track segments, with sidings of unlimited room between them. Vessels of opposite
 * directions never share a segment, and those of one direction enter it a headway apart. The cost is the total waiting time.
 */
export interface Bidirectional {
  /** `segments` lists their transit times. */
  setup: { segments: number[]; headway: number };
  request: Passage;
  written: Passage;
  /** `arrivals` are the vessels just released, and `reached` those that have just come to a siding, the released ones included. */
  view: Canal & { readonly arrivals: readonly Vessel[]; readonly reached: readonly Vessel[] };
  /** The ids of the vessels that enter their next segments now. */
  decision: { readonly enter?: readonly number[]; readonly wakeAt?: number };
  feedback: Canal;
  until: Condition<Canal>;
  secret: never;
  /** For each vessel, when it enters each segment on its way. */
  solution: readonly (readonly number[])[];
}

export const opposite = (direction: Direction): Direction => (direction === "up" ? "down" : "up");

/** The segment of a vessel's leg, counted from 0; or the leg of a segment. */
export const segmentOf = (direction: Direction, leg: number, count: number): number =>
  direction === "up" ? leg : count - 1 - leg;
