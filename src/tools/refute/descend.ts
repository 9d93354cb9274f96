// A local search over all the numbers of a response at once. Annealing changes one or two, which fails where many must be right together.
import { type ChoiceSource, type Choices, numberAt } from "../../modelling/games/choices.js";
import { createRandom } from "../../simulator/random.js";
import type { Restart } from "../engine/restarts.js";
import type { Evaluator } from "./evaluator.js";
import { Evolution } from "./evolution.js";
import { choicesOf, ResponsePolicies, type Trails } from "./players.js";

/** A step takes time in proportion to the square of the numbers that it moves. The later ones of a long response stay. */
const MOST_NUMBERS = 40;

/** A search starts afresh after so many steps for each number without a gain of this share. */
const [IDLE_STEPS, GAIN] = [40, 1e-4];

interface ResponsePoint {
  readonly choices: readonly Choices[];
  /** Each number's distance from its mark, in units of its scale. So it follows when earlier numbers change the input. */
  readonly offsets: ReadonlyMap<string, number>;
  readonly ratio: number;
  /** How long the adversary went on, where that counts. */
  readonly moves: number;
}

const nameOf = (at: number, step: number, draw: number): string => `${at} ${step} ${draw}`;

function offsetsIn(trails: Trails): Map<string, number> {
  const offsets = new Map<string, number>();
  for (const [at, trail] of trails.entries())
    for (const [step, draws] of trail.entries())
      for (const [index, draw] of draws.entries()) {
        if (!("range" in draw && draw.range.scale > 0)) continue;
        const { range, choice } = draw;
        const mark = choice[0] < 0 ? 0 : range.near[choice[0] % range.near.length];
        offsets.set(nameOf(at, step, index), (numberAt(range, choice) - mark) / range.scale);
      }
  return offsets;
}

const moved =
  ({ choices, offsets }: ResponsePoint, steps: ReadonlyMap<string, number>) =>
  (at: number): ChoiceSource =>
  (step, draw, _, asked) => {
    const [choice, name] = [choices[at]?.[step]?.[draw], nameOf(at, step, draw)];
    const offset = offsets.get(name);
    if (offset === undefined || typeof choice !== "object" || typeof asked === "number") return choice;
    return [choice[0], (offset + (steps.get(name) ?? 0)) * asked.scale];
  };

/**
 * Moves the numbers of a response, and leaves its finds with the evaluator. An adversary that stops once it has its ratio gives that
 * ratio to every response but those that last to its end. So every other descent first tries to last, and only then to do well.
 */
export async function descend(
  evaluator: Evaluator,
  { index, steps, from = [] }: Restart<readonly Choices[]>,
  isStopped: () => boolean,
): Promise<void> {
  const random = createRandom(evaluator.matchup.seed, `descent ${index}`);
  const longest = index % 2 === 0 ? 4 * (evaluator.usualMoves ?? 0) + 2 * MOST_NUMBERS : 0;
  const play = (responder: ResponsePolicies): ResponsePoint | undefined => {
    const ratio = responder.judge()?.lower;
    if (ratio === undefined) return undefined;
    const { trails } = responder;
    const moves = Math.min(evaluator.moves, longest);
    return { choices: choicesOf(trails), offsets: offsetsIn(trails), ratio, moves };
  };

  let [made, gainedAt] = [0, 0];
  let [best, mark]: (ResponsePoint | undefined)[] = [];
  let evolution = new Evolution(0.1, random);
  const names = new Set<string>();
  const step = (): void => {
    if (made++ === 0) best = play(ResponsePolicies.of(evaluator, from));
    else if (best) best = stepFrom(best);
  };
  const stepFrom = (point: ResponsePoint): ResponsePoint => {
    if (!mark || point.moves > mark.moves || point.ratio < mark.ratio * (1 - GAIN))
      [mark, gainedAt] = [point, made];
    if (made - gainedAt > IDLE_STEPS * names.size && names.size > 0)
      [evolution, gainedAt] = [new Evolution(10 ** random.between(-2.5, -0.5), random), made];
    for (const name of point.offsets.keys()) if (names.size < MOST_NUMBERS) names.add(name);
    const proposed = evolution.propose(names.size);
    const next = play(
      new ResponsePolicies(
        evaluator,
        moved(point, new Map([...names].map((name, at) => [name, proposed[at]]))),
      ),
    );
    if (!next || next.moves < point.moves) {
      evolution.avoid(next?.moves ?? -1);
      return point;
    }
    const isBetter = next.moves > point.moves || next.ratio < point.ratio;
    evolution.learn(isBetter);
    return isBetter ? next : point;
  };
  const canGoOn = (): boolean => made === 0 || Boolean(best?.offsets.size);
  await evaluator.repeat(() => made < steps && canGoOn() && !evaluator.isAtFloor && !isStopped(), step);
}
