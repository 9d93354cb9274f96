/** So many steps to the right, or to the left if negative. A swap carries the item under the head along. */
export type Operation = { readonly move: number } | { readonly swap: number };

/** Items and positions count from 1. */
export interface Track {
  readonly head: number;
  positionOf(item: number): number;
  itemAt(position: number): number;
}

/**
 * The itinerant list update problem. Items lie on a track with one head, which has no home. In answer to a request
 * the head must be on the item at some point. Every move and swap by one position costs 1.
 */
export interface ItinerantList {
  setup: { items: number };
  request: { readonly item: number };
  written: { readonly item: number };
  view: Track & { readonly item: number };
  decision: readonly Operation[];
  feedback: Track;
  until: never;
  secret: never;
  /** The operations in answer to each request. */
  solution: readonly (readonly Operation[])[];
}
