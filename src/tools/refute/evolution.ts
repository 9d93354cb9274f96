// The (1+1)-CMA-ES of Igel, Suttorp and Hansen (2006), with the constraint handling of Arnold and Hansen (2012). It learns in which
// directions many numbers have to move together. Its paths are kept before the shape is applied, which spares the shape's inverse.

import { sumOf } from "../../base/numbers/rounding.js";
import type { Random } from "../../simulator/random.js";

/** The share of the steps that should succeed, and how much the latest one counts in the share that do. */
const [TARGET, MEMORY] = [2 / 11, 1 / 12];

const dot = (one: readonly number[], other: readonly number[]): number =>
  sumOf(one.keys(), (at) => one[at] * other[at]);

/** A standard normal number, by the method of Box and Muller. */
const normal = (random: Random): number =>
  Math.sqrt(2 * random.exponential(1)) * Math.cos(2 * Math.PI * random());

/** Proposes steps from the best point so far, and learns from what came of each. */
export class Evolution {
  /** The matrix that turns a round step into the one that is proposed. */
  private shape: number[][] = [];
  private round: number[] = [];
  /** Where the successful steps have led, and for each wall, the steps that ran into it. */
  private path: number[] = [];
  private readonly walls = new Map<number, number[]>();
  private successes = TARGET;

  constructor(
    /** The length of a usual step. */
    public size: number,
    private readonly random: Random,
  ) {}

  /** A step for so many numbers. Their count may grow from one step to the next. */
  propose(count: number): number[] {
    if (count > this.shape.length) {
      const indexes = [...Array(count).keys()];
      this.shape = indexes.map((row) => indexes.map((at) => this.shape[row]?.[at] ?? Number(row === at)));
    }
    this.round = this.shape.map(() => normal(this.random));
    return this.shape.map((row) => this.size * dot(row, this.round));
  }

  /** The step was taken, or it led to a worse point. */
  learn(isBetter: boolean): void {
    const count = this.round.length;
    this.successes += MEMORY * (Number(isBetter) - this.successes);
    this.size *= Math.exp((this.successes - TARGET) / (1 - TARGET) / (1 + count / 2));
    if (!isBetter) return;
    const [fading, rate] = [2 / (count + 2), 2 / (count ** 2 + 6)];
    this.path = this.faded(this.path, fading, Math.sqrt(fading * (2 - fading)));
    const stretch = Math.sqrt(1 + (rate * dot(this.path, this.path)) / (1 - rate));
    this.reshape(this.path, stretch, Math.sqrt(1 - rate));
  }

  /** The step ran into the wall with this number, so later ones go more along it. */
  avoid(wall: number): void {
    const fading = 1 / (this.round.length + 2);
    const towards = this.faded(this.walls.get(wall) ?? [], fading, fading);
    this.walls.set(wall, towards);
    this.reshape(towards, 1 - fading / 10, 1);
  }

  private faded(path: readonly number[], fading: number, weight: number): number[] {
    return this.round.map((step, at) => (1 - fading) * (path[at] ?? 0) + weight * step);
  }

  /** Stretches the steps in one direction, and scales all of them. */
  private reshape(direction: readonly number[], stretch: number, scale: number): void {
    const gain = (stretch - 1) / dot(direction, direction);
    this.shape = this.shape.map((row) => {
      const along = gain * dot(row, direction);
      return row.map((entry, at) => scale * (entry + along * direction[at]));
    });
  }
}
