import { InternalError } from "../../simulator/errors.js";
import { type AutomatonTable, storedTable } from "../engine/stored/automaton-file.js";
import { arcsOf, Numbering } from "../engine/weighted-automaton.js";
import type { LowerHalf, UpperHalf } from "./certificate.js";
import { maximumCycleRatio, type Ratio } from "./cycle-ratio.js";
import type { Game, Settled } from "./game.js";
import { merged } from "./merge.js";
import type { Pace } from "./pace.js";
import { type SolvedPolicy, solvePolicy } from "./policy-ratios.js";
import type { BothSides } from "./product.js";
import { tabulate } from "./tabulate.js";
import { fractionText, ratioText } from "./whole-numbers.js";

/** The ratio that the adversary's letters force in the long run, which is that of the best cycle that they leave the policy. */
function strategyOf(game: Game, { letters }: Settled, pace: Pace): { ratio: Ratio; half(): LowerHalf } {
  const reached = new Numbering<number>();
  const [first, to, tops, bottoms]: number[][] = [[0], [], [], []];
  reached.of("0", 0);
  for (const position of reached.items) {
    game.eachReply(position, letters[position], (next, top, bottom) => {
      to.push(reached.of(`${next}`, next));
      tops.push(top);
      bottoms.push(bottom);
    });
    first.push(to.length);
  }
  const inverse = maximumCycleRatio({ first, to, top: bottoms, bottom: tops }, pace);
  const [q, p] = inverse.ratio;

  function half(): LowerHalf {
    const steps = maximumCycleRatio(
      { first, to, top: tops.map(() => Number(game.scale)), bottom: tops },
      pace,
    );
    const used = new Numbering<number>();
    const workOf = (position: number): number => {
      const { work } = game.partsOf(position);
      return used.of(`${work}`, work);
    };
    const positions = reached.items.map((position, node) => ({
      state: game.partsOf(position).state,
      work: workOf(position),
      letter: letters[position],
      next: workOf(reached.items[to[first[node]]]),
      potential: game.unscaled(inverse.potential[node], p),
      rank: game.unscaled(steps.potential[node], steps.ratio[1]),
    }));
    const workFunctions = used.items.map((work) =>
      game.workFunctions[work].map((loss) => (loss === Infinity ? null : game.unscaled(loss))),
    );
    return {
      workFunctions,
      positions,
      pace: fractionText(...steps.ratio),
    };
  }
  return { ratio: [p, q], half };
}

/** The policy that answers each letter with the first reply that keeps the potential least. */
function bestTable(game: Game, { ratio: [p, q], potential }: Settled, pace: Pace): AutomatonTable {
  const whole = tabulate<number>(
    {
      what: "the states of the best policy",
      start: 0,
      letters: game.end,
      keyOf: String,
      successors(position, letter) {
        let best = { index: 0, next: 0, worth: Infinity };
        game.eachReply(position, letter, (next, top, bottom, index) => {
          const worth = q * top - p * bottom + potential[next];
          if (worth < best.worth) best = { index, next, worth };
        });
        const { decision, value } = arcsOf(game.sides.online, game.partsOf(position).state, letter)[
          best.index
        ];
        return [{ decision, value, next: best.next }];
      },
      most: Infinity,
      advice: "Give fewer moves",
    },
    pace,
  );
  return { ...merged(whole, pace).automaton, kept: [] };
}

export interface GameValue {
  readonly ratio: Ratio;
  /** Unless the adversary forces no more than the ratio that was given. */
  readonly lower?: LowerHalf;
  /** Unless the ratio is infinite. */
  readonly best?: { readonly upper: UpperHalf; readonly solved: SolvedPolicy };
}

/** The value of the game, which is known to be `atLeast`. The policy that attains it is then proved as any fixed policy is. */
export function valueOfGame(
  game: Game,
  sides: Omit<BothSides, "online">,
  { atLeast, isStrict }: { readonly atLeast: Ratio; readonly isStrict: boolean },
  pace: Pace,
): GameValue {
  let strategy: ReturnType<typeof strategyOf> | undefined;
  for (let ratio = atLeast; ; ratio = strategy.ratio) {
    if (ratio[1] === 0) return { ratio, lower: strategy?.half() };
    const settled = game.settle(ratio, isStrict);
    if (settled.potential[0] < Infinity) {
      const table = bestTable(game, settled, pace);
      const solved = solvePolicy({ ...sides, online: table }, pace);
      return {
        ratio,
        lower: strategy?.half(),
        best: { upper: { ...solved.ratios, table: storedTable(table) }, solved },
      };
    }
    strategy = strategyOf(game, settled, pace);
    if (!(strategy.ratio[0] * ratio[1] > ratio[0] * strategy.ratio[1]))
      throw new InternalError(`the adversary beats the ratio ${ratioText(ratio)}, but its strategy does not`);
  }
}
