import { below } from "../../base/numbers/rounding.js";
import { type Choices, offersResponses } from "../../modelling/games/choices.js";
import { RuleViolation, UnsupportedError } from "../../simulator/errors.js";
import type { PlayEvent } from "../../simulator/events.js";
import type { Warn } from "../../simulator/instance.js";
import type { Policy } from "../../simulator/policy.js";
import { trialSeed } from "../../simulator/random.js";
import { withCoinsOf } from "../engine/stored/response-file.js";
import { scriptedPolicy } from "../engine/stored/script.js";
import { type Evaluator, type PlayObservers, TooSlow } from "./evaluator.js";
import type { Find, Standing, WholeResponse } from "./finds.js";
import { choicesOf, RESPONSE, ResponsePolicies } from "./players.js";

/** Each way in which a randomized policy's coins fall makes a deterministic one. So many are tried. */
const COINS = 3;

/** What the model's own policies make of an adversary. */
export interface Survey {
  /** The best first. */
  readonly finds: readonly Find[];
  /** The most moves, and the most moves and decisions, in one play. */
  readonly moves: number;
  readonly steps: number;
}

export function playerOf(
  { matchup: { problem } }: Evaluator,
  policies: readonly Policy[],
  response: WholeResponse,
): Policy {
  return "script" in response
    ? scriptedPolicy(problem, response.script, RESPONSE)
    : withCoinsOf(problem, policies[response.listed], response.coins);
}

export function judgeWhole(
  evaluator: Evaluator,
  policies: readonly Policy[],
  response: WholeResponse,
  observers?: PlayObservers,
): Promise<Standing | undefined> {
  const policy = playerOf(evaluator, policies, response);
  return evaluator.judgeInTurn(
    () => response,
    () => policy,
    observers,
  );
}

/** Plays each policy that applies; or if none does, the model's default choices. */
export async function survey(
  evaluator: Evaluator,
  policies: readonly Policy[],
  warn: Warn,
  isStopped: () => boolean,
): Promise<Survey> {
  const finds: Find[] = [];
  let [moves, steps] = [0, 0];
  const emit = (event: PlayEvent): void => {
    moves = Math.max(moves, evaluator.moves);
    steps = Math.max(steps, evaluator.moves + (event.type === "decision" ? event.step : 0));
  };
  // Of equally good ones, a deterministic policy is the better to show.
  const inOrder = [...policies.entries()].sort(([, a], [, b]) => Number(a.randomized) - Number(b.randomized));
  for (const [listed, { randomized, label }] of inOrder)
    for (let trial = 0; trial < (randomized ? COINS : 1) && !(finds.length > 0 && isStopped()); trial++) {
      const response = { listed, coins: trialSeed(evaluator.matchup.seed, trial) };
      try {
        const standing = await judgeWhole(evaluator, policies, response, { emit, warn });
        if (standing) finds.push({ ...standing, response });
      } catch (error) {
        if (error instanceof RuleViolation)
          warn(`policy "${label}" is left out, as in step ${error.step}: ${error.rule}`);
        else if (error instanceof TooSlow) warn(`policy "${label}" is left out, as ${error.message}`);
        else if (error instanceof UnsupportedError && error.message.startsWith("policy")) evaluator.plays--;
        else throw error;
        break;
      }
    }
  if (finds.length === 0 && offersResponses(evaluator.matchup.problem))
    await ResponsePolicies.of(evaluator, []).judgeInTurn({ emit, warn });
  return {
    finds: finds.sort((a, b) => Number(below(b.lower, a.lower)) - Number(below(a.lower, b.lower))),
    moves,
    steps,
  };
}

/** The choices that play as a response does, for a search to start from. */
export async function imitation(
  evaluator: Evaluator,
  policies: readonly Policy[],
  { response }: Find,
): Promise<readonly Choices[]> {
  if ("choices" in response) return response.choices;
  const responder = new ResponsePolicies(
    evaluator,
    () => () => undefined,
    playerOf(evaluator, policies, response),
  );
  await evaluator.judgeInTurn(() => response, responder.playerOf);
  return choicesOf(responder.trails);
}
