import { below, TOLERANCE } from "../../base/numbers/rounding.js";
import type { GameTree, Shortcuts, Turn } from "../../simulator/parts/game-rules.js";
import type { Model } from "../../simulator/problem.js";

/** A threshold that `value` beats, and nothing that is less by more than rounding. */
export const justBelow = (value: number): number =>
  value > 0 ? Math.min(value, Number.MAX_VALUE) * (1 - 10 * TOLERANCE) : -1;

/** The figures of a position in the table. */
const [WON, HELD, HELD_NEARBY, HORIZON, FIGURES] = [0, 1, 2, 3, 4];

/**
 * Minimax as a series of questions "can the adversary get more than this?", each of which stops at the first turn that
 * can and at the first reply that prevents it. The answers are kept, and serve the later questions too.
 */
export class Minimax<M extends Model, Position> {
  /** After an answer of undefined: whether that rests on the horizon. */
  isCut = false;
  /** After an answer of undefined: whether that is none, as `goesOn` has failed. The search can be taken up again. */
  isStopped = false;
  /** How many answers have been kept. */
  answers = 0;
  private goesOn?: () => boolean;
  private readonly indexes = new Map<number | string, number>();
  /** For each position: the most that is known to be forced, the least that is known to be held, and the same within a horizon. */
  private readonly figures: number[] = [];
  private readonly winningTurns: Turn[] = [];
  private readonly shortcuts: Shortcuts<Position>;

  constructor(
    private readonly rules: GameTree<M, Position>,
    /** What stopping is worth to the adversary, or undefined where it cannot. */
    private readonly payoff: (position: Position) => number | undefined,
  ) {
    this.shortcuts = rules.shortcuts ?? {};
  }

  get positions(): number {
    return this.indexes.size;
  }

  /** The turn that is known to force the most from a position, unless that is done by stopping. */
  turnAt(position: Position): Turn | undefined {
    const index = this.indexes.get(this.idOf(position));
    return index === undefined ? undefined : this.winningTurns[index];
  }

  /** A value above `threshold` that the adversary can force within `horizon` turns, or undefined if the policy can keep it to that. */
  beats(
    position: Position,
    threshold: number,
    horizon = Infinity,
    goesOn?: () => boolean,
  ): number | undefined {
    [this.goesOn, this.isStopped] = [goesOn, false];
    return this.search(position, threshold, horizon);
  }

  private search(position: Position, threshold: number, horizon: number): number | undefined {
    this.isStopped = this.goesOn?.() === false;
    if (this.isStopped) return undefined;
    const { figures } = this;
    const isQuick = this.shortcuts.value !== undefined;
    const early = isQuick ? this.stopAbove(position, threshold) : undefined;
    if (early !== undefined || this.isSafe(position, threshold)) return early;

    const id = this.idOf(position);
    let index = this.indexes.get(id);
    if (index !== undefined) {
      const won = figures[FIGURES * index + WON];
      if (below(threshold, won)) return won;
      if (this.isKeptHeld(index, threshold, horizon)) return undefined;
    }
    let [value, winner] = [isQuick ? undefined : this.stopAbove(position, threshold), undefined as Turn];
    let isCut = horizon === 0;
    if (value === undefined && horizon > 0)
      for (const turn of this.turnsToTry(position, threshold)) {
        value = this.forcedBy(position, turn, threshold, horizon - 1);
        if (this.isStopped) return undefined;
        winner = turn;
        if (value !== undefined) break;
        isCut ||= this.isCut;
      }

    index ??= this.enter(id);
    const at = FIGURES * index;
    if (value !== undefined) {
      figures[at + WON] = value;
      this.winningTurns[index] = winner;
    } else if (isCut) {
      figures[at + HELD_NEARBY] = threshold;
      figures[at + HORIZON] = horizon;
    } else figures[at + HELD] = threshold;
    this.isCut = isCut;
    this.answers++;
    return value;
  }

  /** The exact value of a position; or if it `isStopped`, the most that has been found. */
  valueOf(position: Position, goesOn?: () => boolean): number {
    for (let value = -1; ; ) {
      const better = this.beats(position, value, Infinity, goesOn);
      if (better === undefined) return value;
      value = better;
    }
  }

  private forcedBy(position: Position, turn: Turn, threshold: number, horizon: number): number | undefined {
    const replies = this.rules.replies(position, turn);
    this.isCut = false;
    if (!replies) return undefined;
    // A reply that is known to hold spares the search of those before it.
    for (let at = 1; at < replies.length; at++)
      if (this.isKnownHeld(replies[at], threshold, horizon)) return undefined;
    let value = Infinity;
    for (const reply of replies) {
      const forced = this.search(reply, threshold, horizon);
      if (forced === undefined) return undefined;
      value = Math.min(value, forced);
    }
    return value;
  }

  private stopAbove(position: Position, threshold: number): number | undefined {
    const stop = this.payoff(position);
    return stop !== undefined && below(threshold, stop) ? stop : undefined;
  }

  private isKnownHeld(position: Position, threshold: number, horizon: number): boolean {
    if (this.shortcuts.value && this.stopAbove(position, threshold) !== undefined) return false;
    if (this.isSafe(position, threshold)) return true;
    const index = this.indexes.get(this.idOf(position));
    return index !== undefined && this.isKeptHeld(index, threshold, horizon);
  }

  private isKeptHeld(index: number, threshold: number, horizon: number): boolean {
    const [{ figures }, at] = [this, FIGURES * index];
    this.isCut = figures[at + HELD] > threshold;
    return !this.isCut || (figures[at + HELD_NEARBY] <= threshold && figures[at + HORIZON] >= horizon);
  }

  // A model is given a ratio that is a little higher, so that 18/14 of 14 is not less than 18.
  private isSafe(position: Position, threshold: number): boolean {
    this.isCut = false;
    return (
      threshold === Infinity || (this.shortcuts.holds?.(position, threshold * (1 + TOLERANCE / 2)) ?? false)
    );
  }

  private turnsToTry(position: Position, threshold: number): Iterable<Turn> {
    return this.shortcuts.turns?.(position, threshold * (1 + TOLERANCE / 2)) ?? this.rules.turns(position);
  }

  private idOf(position: Position): number | string {
    return this.shortcuts.id ? this.shortcuts.id(position) : this.rules.key(position);
  }

  private enter(id: number | string): number {
    const index = this.winningTurns.push(undefined) - 1;
    this.indexes.set(id, index);
    this.figures.push(-Infinity, Infinity, Infinity, -1);
    return index;
  }
}
