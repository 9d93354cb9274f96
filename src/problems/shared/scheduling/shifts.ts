import type { Shift } from "../../../simulator/parts/origin.js";
import type { Piece } from "./schedule.js";

// The parts of `OriginRules` that many models share.

export function shiftRelease<Request extends { readonly release: number }>(
  request: Request,
  shift: Shift,
): Request {
  return { ...request, release: shift(request.release) };
}

export function shiftWakeUp<Orders extends { readonly wakeAt?: number }>(
  orders: Orders,
  shift: Shift,
): Orders {
  return orders.wakeAt === undefined ? orders : { ...orders, wakeAt: shift(orders.wakeAt) };
}

export function shiftPieces(pieces: readonly Piece[], shift: Shift): Piece[] {
  return pieces.map((piece) => ({ ...piece, start: shift(piece.start), end: shift(piece.end) }));
}

export function shiftTimes<Event extends { readonly time: number }>(
  events: readonly Event[],
  shift: Shift,
): Event[] {
  return events.map((event) => ({ ...event, time: shift(event.time) }));
}

/** For jobs that are released over time, and orders that may name a time to wake up. */
export const overTime = {
  reading: ({ release }: { readonly release: number }): number => release,
  request: shiftRelease,
  decision: shiftWakeUp,
};
