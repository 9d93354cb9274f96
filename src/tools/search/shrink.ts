import type { Model } from "../../simulator/problem.js";
import { type Allowance, closely, type Evaluation, type Landscape, Meter } from "./landscape.js";

const lengthOf = (candidate: unknown): number =>
  JSON.stringify({ ...(candidate as object), setup: 0, witness: 0 }).length;

/** Makes candidates shorter to write, while their ratio stays at `least`. */
export class Shrinker<C> {
  private readonly meter: Meter<C>;

  constructor(
    private readonly landscape: Landscape<Model, C>,
    private readonly least: number,
    allowance: Allowance,
  ) {
    this.meter = new Meter(landscape, allowance);
  }

  withFewer(found: Evaluation<C>): Evaluation<C> {
    return closely(this.landscape, this.descend(found.candidate, "fewer"));
  }

  /** Tries other units too, as the numbers may be rounder in those. */
  rounded({ candidate }: Evaluation<C>): Evaluation<C> {
    const simplest = (start: C): C => this.descend(this.descend(start, "roundings"), "fewer");
    let best = simplest(candidate);
    for (const rescaled of this.landscape.movesAround(candidate).rescalings(candidate)) {
      if (this.meter.isSpent) break;
      const other = this.willDo(rescaled) ? simplest(rescaled) : best;
      if (lengthOf(other) < lengthOf(best)) best = other;
    }
    return closely(this.landscape, best);
  }

  private willDo(candidate: C): boolean {
    const { meter, least } = this;
    if (!this.landscape.recheck) return meter.ratio(candidate, least) >= least;
    // The quick figure may fall short of the close one as well.
    return meter.ratio(candidate, 0.9 * least) >= 0.9 * least && meter.ratio(candidate, least, true) >= least;
  }

  /** Takes the first shorter neighbour that will do, again and again. */
  private descend(start: C, way: "fewer" | "roundings"): C {
    const moves = this.landscape.movesAround(start);
    const after = (current: C): C | undefined => {
      const length = lengthOf(current);
      for (const next of moves[way](current)) {
        if (this.meter.isSpent) return undefined;
        if (lengthOf(next) < length && this.willDo(next)) return next;
        this.meter.charge(length / 1000);
      }
      return undefined;
    };
    let current = start;
    for (let next = after(current); next !== undefined; next = after(current)) current = next;
    return current;
  }
}
