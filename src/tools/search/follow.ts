// A worst case has the policy's thresholds built in, and falls apart under other parameters. It stays together if its numbers move
// along with them. So the way from the one set of parameters to the other is one more number to polish, with a reward for going far.
import type { Numbers } from "../../simulator/parts/mutations.js";
import type { Model } from "../../simulator/problem.js";
import type { Random } from "../../simulator/random.js";
import { type Allowance, closely, type Evaluation, type Landscape } from "./landscape.js";
import { type Polishable, polish } from "./polish.js";

/** What the whole way is worth, as a share of the ratio. */
const REWARD = 0.15;

/** The share of the allowance for the way. The rest polishes what has arrived. */
const FOR_THE_WAY = 0.75;

const SPREADS = [1e-3, 1e-2, 1e-4, 1e-2, 1e-3, 3e-2];

interface Travelling<C> {
  readonly candidate: C;
  /** How far it has come, from 0 to 1. */
  readonly share: number;
}

/** What becomes of a find of `landscapeAt(0)` in `landscapeAt(1)`. `gap` is how far apart those are, in large changes. */
export function follow<C>(
  landscapeAt: (share: number) => Landscape<Model, C>,
  found: Evaluation<C>,
  gap: number,
  { evaluations, isOver }: Allowance,
  random: Random,
): Evaluation<C> {
  const goal = landscapeAt(1);
  const evaluate = ({ candidate, share }: Travelling<C>, least = -Infinity): Evaluation<Travelling<C>> => {
    const reward = REWARD * found.ratio * share;
    const { ratio, cost } = landscapeAt(share).evaluate(candidate, least - reward);
    return { candidate: { candidate, share }, ratio: ratio + reward, score: ratio + reward, cost };
  };
  const numbers = ({ candidate, share }: Travelling<C>): Numbers<Travelling<C>> | undefined => {
    const own = goal.movesAround(candidate).numbers(candidate);
    return (
      own && {
        values: [share, ...own.values],
        scales: [1 / gap, ...own.scales],
        with: ([far, ...values]) => ({ candidate: own.with(values), share: Math.min(Math.max(far, 0), 1) }),
      }
    );
  };
  const way: Polishable<Travelling<C>> = {
    evaluate,
    isLegal: ({ candidate }) => goal.isLegal(candidate),
    movesAround: () => ({ numbers }),
  };
  const start = evaluate({ candidate: found.candidate, share: 0 });
  const { candidate } = polish(
    way,
    start,
    { evaluations: FOR_THE_WAY * evaluations, isOver },
    random,
    SPREADS,
  ).candidate;
  return polish(
    goal,
    closely(goal, candidate),
    { evaluations: (1 - FOR_THE_WAY) * evaluations, isOver },
    random,
  );
}
