import type { Choices } from "../../modelling/games/choices.js";
import { createRandom } from "../../simulator/random.js";
import { Annealer } from "../engine/annealing.js";
import type { Climbed, Ranked, Restart } from "../engine/restarts.js";
import type { Evaluator } from "./evaluator.js";
import { mutated, wildResponse } from "./mutate.js";
import { choicesOf, ResponsePolicies, type Trails } from "./players.js";

/** A response, ranked for the restarts: by its ratio negated, and then by how plain it is. */
export type RankedResponse = Ranked<readonly Choices[]>;

const COLDEST = 1e-6;

/** What a choice other than the default adds to a ratio, as a share. It keeps a response from growing where nothing is gained. */
const CLUTTER = 1e-7;

interface ScoredResponse {
  readonly trails: Trails;
  readonly ratio: number;
  readonly score: number;
}

function clutterOf(trails: Trails): number {
  let clutter = 0;
  for (const trail of trails)
    for (const draws of trail)
      for (const { choice } of draws)
        if (typeof choice === "number" ? choice > 0 : choice[1] !== 0) clutter++;
  return clutter;
}

/** One chain of a search for a good response. */
export async function responseChain(
  evaluator: Evaluator,
  { index, steps, from }: Restart<readonly Choices[]>,
  isStopped: () => boolean,
): Promise<Climbed<RankedResponse>> {
  const random = createRandom(evaluator.matchup.seed, `chain ${index}`);
  const hottest = 10 ** (from ? random.between(-3.5, -1.2) : random.between(-2.3, -0.8));
  const annealer = new Annealer<ScoredResponse>({ steps, hottest, coldest: COLDEST, random });
  const step = (): void => {
    const { current, spent, progress } = annealer;
    const responder = current
      ? new ResponsePolicies(evaluator, mutated(current.trails, random, 2 + 5 * progress))
      : from && spent === 0
        ? ResponsePolicies.of(evaluator, from)
        : new ResponsePolicies(evaluator, wildResponse(random.int(0, 2 ** random.int(1, 6)), random));
    const [ratio, { trails }] = [responder.judge()?.lower, responder];
    if (ratio === undefined) annealer.step(1);
    else
      annealer.step(
        1,
        { trails, ratio, score: -ratio * (1 + CLUTTER * clutterOf(trails)) },
        annealer.drawThreshold(),
      );
  };
  await evaluator.repeat(() => !annealer.isOver && !evaluator.isAtFloor && !isStopped(), step);
  const { trails = [], ratio = Infinity, score = -Infinity } = annealer.best ?? {};
  return {
    best: {
      candidate: choicesOf(trails),
      ratio: evaluator.isSettled || evaluator.isAtFloor ? Infinity : -ratio,
      score,
    },
    evaluations: annealer.spent,
  };
}
