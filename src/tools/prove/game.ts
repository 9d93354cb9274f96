// The game between any deterministic policy and the adversary. A position is the policy's state and a work function. The adversary
// names a letter, the optimum pays what that adds to the work function, and the policy decides.
import type { Fraction } from "fraction.js";
import type { WeightedAutomaton } from "../engine/weighted-automaton.js";
import { expectExact, type Ratio } from "./cycle-ratio.js";
import { OutOfReach, type Pace } from "./pace.js";
import type { BothSides } from "./product.js";
import { fractionText, type PackedAutomaton, packed, scaleOf, valuesIn } from "./whole-numbers.js";
import { type WorkFunction, workFunctionsOf } from "./work-functions.js";

/** Both automata have one more letter than the alphabet. It ends the input, and starts the game again. */
export type GameSides = Pick<BothSides, "online" | "offline" | "isCost">;

export function withEnd({ rows, arcs }: WeightedAutomaton, opening: Fraction): WeightedAutomaton {
  return {
    rows: rows.map((row) => [...row, arcs.length]),
    arcs: [...arcs, [{ value: opening.toFraction(), to: 0 }]],
  };
}

/** How the game goes at one ratio. Both arrays are by position. */
export interface Settled {
  readonly ratio: Ratio;
  /** The most that the adversary can make of q·ALG − p·OPT, or the reverse for a profit. Infinite at the start if it beats the ratio. */
  readonly potential: Float64Array;
  /** The letter with which it does. */
  readonly letters: Int32Array;
}

const MAX_POSITIONS = 2 ** 25;

/** A position is numbered by its work function times the number of online states, plus its online state. */
export class Game {
  readonly scale: bigint;
  readonly online: PackedAutomaton;
  readonly workFunctions: readonly WorkFunction[];
  /** For each work function and letter: the next one, and what the optimum gains. */
  private readonly nextWork: Int32Array;
  private readonly shift: Float64Array;
  /** Those that can be reached, breadth first. */
  readonly positions: number[] = [0];
  edges = 0;

  constructor(
    readonly sides: GameSides,
    private readonly pace: Pace,
  ) {
    this.scale = scaleOf([...valuesIn(sides.online), ...valuesIn(sides.offline)]);
    this.online = packed(sides.online, this.scale);
    const work = workFunctionsOf(packed(sides.offline, this.scale), sides.isCost ? 1 : -1, pace);
    const { lists, to, value } = packed(work, 1n);
    this.workFunctions = work.states;
    [this.nextWork, this.shift] = [
      lists.map((list) => to[list]),
      Float64Array.from(lists, (list) => value[list]),
    ];
    if (this.size > MAX_POSITIONS)
      throw new OutOfReach(
        `${this.online.states} states and ${work.states.length} work functions make too large a game; give fewer moves`,
      );
    const isFound = new Uint8Array(this.size).fill(1, 0, 1);
    for (const position of this.positions) {
      pace.check("listing the positions of the game", this.positions.length);
      for (let letter = 0; letter < this.end; letter++)
        this.eachReply(position, letter, (next) => {
          this.edges++;
          if (!isFound[next]) this.positions.push(next);
          isFound[next] = 1;
        });
    }
  }

  private get size(): number {
    return this.online.states * this.workFunctions.length;
  }

  /** The letter that ends the input. */
  get end(): number {
    return this.online.letters - 1;
  }

  partsOf(position: number): { readonly state: number; readonly work: number } {
    return { state: position % this.online.states, work: Math.floor(position / this.online.states) };
  }

  /** `top` and `bottom` are what the reply adds to the two parts of the ratio, and `index` is its index among the replies. */
  eachReply(
    position: number,
    letter: number,
    visit: (next: number, top: number, bottom: number, index: number) => void,
  ): void {
    const { states, letters, lists, first, to, value } = this.online;
    const step = Math.floor(position / states) * letters + letter;
    const [list, base, other] = [
      lists[(position % states) * letters + letter],
      this.nextWork[step] * states,
      this.shift[step],
    ];
    for (let arc = first[list]; arc < first[list + 1]; arc++)
      if (this.sides.isCost) visit(base + to[arc], value[arc], other, arc - first[list]);
      else visit(base + to[arc], other, value[arc], arc - first[list]);
  }

  /** Value iteration from below. If it `mayEnd`, the adversary can also start afresh, so that an additive term helps no policy. */
  settle(ratio: Ratio, mayEnd: boolean): Settled {
    const settled = {
      ratio,
      potential: new Float64Array(this.size).fill(-Infinity),
      letters: new Int32Array(this.size).fill(-1),
    };
    const [[p, q], { potential }] = [ratio, settled];
    for (const position of this.positions)
      this.eachReply(position, this.end, (_, top, bottom) => {
        potential[position] = q * top - p * bottom;
      });
    for (let [sweep, nextLook] = [1, 1]; potential[0] < Infinity && this.raise(settled, mayEnd); sweep++) {
      this.pace.check("solving the game", sweep);
      if (sweep < nextLook) continue;
      nextLook = 1.2 * sweep;
      this.markWon(settled);
    }
    return settled;
  }

  /** One sweep, in which each position takes the letter whose best reply is worst for the policy. Says whether any has risen. */
  private raise({ ratio: [p, q], potential, letters: chosen }: Settled, mayEnd: boolean): boolean {
    const { positions, nextWork, shift } = this;
    const { states, letters, lists, first, to, value } = this.online;
    const [ownWeight, otherWeight] = this.sides.isCost ? [q, -p] : [-p, q];
    const usable = mayEnd ? letters : letters - 1;
    let [hasRisen, largest] = [false, 0];
    for (let at = positions.length - 1; at >= 0; at--) {
      const position = positions[at];
      const [row, steps] = [(position % states) * letters, Math.floor(position / states) * letters];
      let best = potential[position];
      for (let letter = 0; letter < usable && best < Infinity; letter++) {
        const list = lists[row + letter];
        const end = first[list + 1];
        const base = nextWork[steps + letter] * states;
        const paid = otherWeight * shift[steps + letter];
        let least = first[list] < end ? Infinity : best;
        for (let arc = first[list]; arc < end && least > best; arc++)
          least = Math.min(least, paid + ownWeight * value[arc] + potential[base + to[arc]]);
        if (least <= best) continue;
        best = least;
        chosen[position] = letter;
        hasRisen = true;
        if (best < Infinity) largest = Math.max(largest, Math.abs(best), Math.abs(paid));
      }
      potential[position] = best;
    }
    expectExact(largest);
    return hasRisen;
  }

  /** Every cycle along the letters that last raised a position gains. So the adversary wins wherever no reply leads away from those. */
  private markWon({ potential, letters }: Settled): void {
    let inside = this.positions
      .filter((position) => letters[position] >= 0 && potential[position] < Infinity)
      .reverse();
    const isInside = new Uint8Array(this.size);
    for (const position of inside) isInside[position] = 1;
    for (let before = Infinity; inside.length < before; ) {
      before = inside.length;
      inside = inside.filter((position) => {
        this.eachReply(position, letters[position], (next) => {
          if (!isInside[next] && potential[next] < Infinity) isInside[position] = 0;
        });
        return isInside[position];
      });
    }
    for (const position of inside) potential[position] = Infinity;
  }

  /** A whole number of the game as the fraction that it stands for. */
  unscaled(whole: number, denominator = 1): string {
    return fractionText(whole, BigInt(denominator) * this.scale);
  }
}
