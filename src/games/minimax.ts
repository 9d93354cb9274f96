import { below } from "../numbers/tolerance.js";
import type { GameTree, Turn } from "../simulator/game-rules.js";
import type { Model } from "../simulator/problem.js";

/** How the adversary gets at least `value` from a position: by a turn, or by stopping. */
export interface Win {
  readonly value: number;
  readonly turn?: Turn;
}

/**
 * Minimax as a series of questions "can the adversary get more than this?", each of which stops at the first turn that
 * can and at the first reply that prevents it. The answers are kept by key, and serve the later questions too.
 */
export class Minimax<M extends Model, Position> {
  /** The best way known from each position. */
  readonly wins = new Map<string, Win>();
  /** What the adversary is known not to exceed from each position. */
  private readonly ceilings = new Map<string, number>();

  constructor(
    private readonly rules: GameTree<M, Position>,
    /** What stopping is worth to the adversary, or undefined where it cannot. It may throw to end the search. */
    private readonly payoff: (position: Position) => number | undefined,
  ) {}

  get positions(): number {
    return this.wins.size + this.ceilings.size;
  }

  /** A value above `threshold` that the adversary can force, or undefined if the policy can keep it to that. */
  beats(position: Position, threshold: number): number | undefined {
    const { rules } = this;
    const key = rules.key(position);
    const known = this.wins.get(key);
    if (known && below(threshold, known.value)) return known.value;
    if ((this.ceilings.get(key) ?? Infinity) <= threshold) return undefined;

    const stop = this.payoff(position);
    if (stop !== undefined && below(threshold, stop)) {
      this.wins.set(key, { value: stop });
      return stop;
    }
    for (const turn of rules.turns(position)) {
      let value = Infinity;
      const works = rules.replies(position, turn)?.every((reply) => {
        const forced = this.beats(reply, threshold);
        value = Math.min(value, forced ?? value);
        return forced !== undefined;
      });
      if (!works) continue;
      this.wins.set(key, { value, turn });
      return value;
    }
    this.ceilings.set(key, threshold);
    return undefined;
  }

  /** The exact value of a position. */
  valueOf(position: Position): number {
    let value = -1;
    for (let better = this.beats(position, value); better !== undefined; better = this.beats(position, value))
      value = better;
    return value;
  }
}
