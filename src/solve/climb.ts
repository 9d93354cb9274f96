// A search of the whole game can get lost in its depths, and then proves less than a shallow one. One that deepens step by
// step does the work of a whole game many times over. So the two take turns, and share what they learn.
import type { Minimax } from "../games/minimax.js";
import type { Model } from "../simulator/problem.js";
import type { Leaves } from "./leaves.js";
import type { Watch } from "./watch.js";

/** The answers of one spell. As it is no time, every machine finds the same certificate. */
const SPELL = 2048;

/** One spell in so many deepens: where the value is sought, and where only a bound is, to which less would be no answer. */
const [FOR_VALUE, FOR_BOUND] = [2, 8];

const SPELL_OVER = Symbol("the spell is over");

/**
 * Raises the watch's value as far as the adversary can force it; or, given a `threshold`, only asks whether it can get above that.
 * It throws `Late` if it cannot finish.
 */
export async function climb<M extends Model, Position>(
  minimax: Minimax<M, Position>,
  start: Position,
  { leaves, watch, threshold }: { leaves: Leaves<M>; watch: Watch; threshold?: number },
): Promise<void> {
  let [answers, horizon] = [0, 0];
  minimax.onAnswer = () => {
    if (++answers % 16 === 0) watch.check(minimax.positions);
    if (answers % SPELL === 0) throw SPELL_OVER;
  };

  function spell(isNear: boolean): void {
    for (let { value } = watch.standing; threshold === undefined || value <= threshold; ) {
      // Whatever comes of a bound, there is a value to report.
      const asked = value < 0 ? value : (threshold ?? value);
      const better = minimax.beats(start, asked, isNear ? horizon : Infinity);
      if (better === undefined && !minimax.isCut) return;
      if (better === undefined) horizon++;
      value = better ?? value;
      watch.standing = { positions: minimax.positions, value, depth: Math.max(0, horizon - 1) };
    }
  }

  try {
    for (let count = 0; ; count++) {
      const isNear = count % (threshold === undefined ? FOR_VALUE : FOR_BOUND) === 0;
      try {
        return await leaves.patiently(() => spell(isNear), watch.secondsLeft);
      } catch (error) {
        if (error !== SPELL_OVER) throw error;
      }
      await watch.pause();
    }
  } finally {
    minimax.onAnswer = () => {};
  }
}
