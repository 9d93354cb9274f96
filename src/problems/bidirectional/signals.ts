import { type Bidirectional, type Direction, opposite } from "./model.js";

/** The last entry into each segment from each side, and what follows from it. */
export class Signals {
  private readonly entered: Record<Direction, number[]>;

  constructor(private readonly setup: Readonly<Bidirectional["setup"]>) {
    this.entered = { up: setup.segments.map(() => -Infinity), down: setup.segments.map(() => -Infinity) };
  }

  readonly opensAt = (segment: number, direction: Direction): number =>
    Math.max(
      0,
      this.entered[direction][segment] + this.setup.headway,
      this.entered[opposite(direction)][segment] + this.setup.segments[segment],
    );

  enter(segment: number, direction: Direction, time: number): void {
    this.entered[direction][segment] = time;
  }
}
