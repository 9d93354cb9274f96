// A walk that has covered every response has trusted the problem's key, and its list of decisions. This holds both against the referee.

import { WHOLE_TREE } from "../../base/enumeration.js";
import { below } from "../../base/numbers/rounding.js";
import { ChoicePolicy, type ChoiceSource } from "../../modelling/games/choices.js";
import { wideningOf } from "../../modelling/games/unlisted.js";
import { InstanceError, RuleViolation } from "../../simulator/errors.js";
import type { Instance } from "../../simulator/problem.js";
import { createRandom, type Random } from "../../simulator/random.js";
import { withEveryDecision } from "../engine/games/plain.js";
import { BestResponse } from "./best-response.js";
import { type Plainness, plainProblem } from "./cases.js";
import { Evaluator } from "./evaluator.js";
import type { PlayAt } from "./finds.js";
import { passOver, RESPONSE } from "./players.js";
import { Transpositions } from "./transpositions.js";
import { walk } from "./walk.js";

/** The share of an audit's moves that go to samples. */
const FOR_SAMPLES = 1 / 3;

/** The shortcuts gave what plain play gives, on every play or on samples; or the work has to be done again without them. */
export type AuditOutcome =
  { readonly agrees: "every play" | "samples" } | { readonly agrees: false; readonly plainness: Plainness };

/** The choices of a play, of which a few are made at random. Where a decision has twins, that gives a play with other names. */
function strayingFrom({ choices }: PlayAt, random: Random): ChoiceSource {
  const chance = random.pick([1, 2, choices.length]) / Math.max(1, choices.length);
  return (step, draw, _, asked) =>
    typeof asked === "number" && random.chance(chance) ? random.int(0, asked - 1) : choices[step]?.[draw];
}

/** Whether plays with any decisions, none of them merged, all end as some play of the walk did. */
async function endAlike(walked: Evaluator, evaluator: Evaluator, goesOn: () => boolean): Promise<boolean> {
  const { problem, seed } = evaluator.matchup;
  const [plays, random] = [
    [...walked.outcomes].sort(([a], [b]) => (a < b ? -1 : 1)),
    createRandom(seed, "audit"),
  ];
  let isAlike = true;
  await evaluator.repeat(
    () => isAlike && plays.length > 0 && goesOn(),
    () => {
      const [, play] = random.pick(plays);
      try {
        evaluator.play(new ChoicePolicy(problem, strayingFrom(play, random)).policy(RESPONSE), play.at);
        isAlike = walked.outcomes.has(evaluator.outcome as string);
      } catch (error) {
        if (
          error instanceof InstanceError ||
          (error instanceof RuleViolation && error.culprit === "adversary")
        )
          isAlike = false;
        else passOver(problem, error);
      }
    },
  );
  return isAlike;
}

/** Whether every response was played without any shortcut. */
async function coverPlainly(evaluator: Evaluator, goesOn: () => boolean): Promise<boolean> {
  if (evaluator.table.chance !== "none") {
    const best = new BestResponse(evaluator);
    return (await best.find(goesOn)) && best.gap === undefined;
  }
  const merged = evaluator.matchup.problem.decisions && new Transpositions(true);
  const rest = await walk(evaluator, WHOLE_TREE, goesOn, merged);
  return (merged?.isSound === false ? await walk(evaluator, WHOLE_TREE, goesOn) : rest) === "covered";
}

/** Its plays have about so many moves in all. */
export async function audit(
  walked: Evaluator,
  moves: number,
  isStopped: () => boolean,
): Promise<AuditOutcome> {
  const { matchup, table, usualMoves, leaders } = walked;
  const { problem } = matchup;
  const { setup, requests } = walked.longestInput as Instance;
  const widened = withEveryDecision(problem, setup, requests);
  const isListed = widened === problem;
  if (isListed && !walked.hasStatedKey) return { agrees: "every play" };
  const plainness = isListed ? "no key" : "no key or list";

  const plain = new Evaluator(
    { ...matchup, problem: plainProblem(problem, plainness), plainness },
    table,
    usualMoves,
  );
  const isCovered = await coverPlainly(
    plain,
    () => plain.allMoves < moves * (1 - FOR_SAMPLES) && !isStopped(),
  );
  if (below(plain.leaders.best?.lower ?? Infinity, leaders.best?.lower ?? -Infinity))
    return { agrees: false, plainness };
  if (isCovered && !plain.hasDrawn && !wideningOf(plain.matchup.problem)?.isOpenEnded)
    return { agrees: "every play" };

  const sampled = new Evaluator({ ...matchup, problem: widened }, table, usualMoves);
  const isAlike = await endAlike(
    walked,
    sampled,
    () => sampled.allMoves < moves * FOR_SAMPLES && !isStopped(),
  );
  return isAlike && !plain.hasDrawn && !sampled.hasDrawn && !isStopped()
    ? { agrees: "samples" }
    : { agrees: false, plainness };
}
