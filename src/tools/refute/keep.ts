// From a response that was found to one that can be stored and played again.

import { type Choices, isDefault } from "../../modelling/games/choices.js";
import { wideningOf } from "../../modelling/games/unlisted.js";
import type { Policy } from "../../simulator/policy.js";
import { DEFAULT_SEED } from "../../simulator/random.js";
import { within } from "../../simulator/run-limit.js";
import type { SavedResponse } from "../engine/stored/response-file.js";
import { RESPONSE_FORMAT } from "../engine/stored/response-format.js";
import { type ScriptLine, ScriptRecorder, scriptedPolicy } from "../engine/stored/script.js";
import type { Evaluator } from "./evaluator.js";
import type { Find } from "./finds.js";
import { playerOf } from "./listed.js";
import { RESPONSE, ResponsePolicies } from "./players.js";

/** A longer response is stored by its choices, without a digest of each view. */
export const MAX_OBSERVED = 5000;

export interface Kept {
  readonly saved: SavedResponse;
  readonly policy: Policy;
}

/** The lines of a response that does not look at its views. */
function blindScript(choices: Choices): ScriptLine[] {
  const length = choices.findLastIndex((draws) => !draws?.every(isDefault)) + 1;
  return choices.slice(0, length).map((draws = [], after) => ({ after, choices: draws }));
}

/** A script of its decisions, where that plays the same; and otherwise one of its choices. */
function scriptOf(evaluator: Evaluator, choices: readonly Choices[], isEndless: boolean): ScriptLine[] {
  const { matchup, table } = evaluator;
  const { problem } = matchup;
  if (
    table.chance === "sampled" ||
    (table.chance === "none" && (isEndless || choices[0].length > MAX_OBSERVED))
  )
    return blindScript(choices[0] ?? []);
  const endings = (policyOf: (at: number) => Policy): string[] =>
    table.cases.map((_, at) => {
      try {
        const { value, instance } = within(matchup.runLimit, () => evaluator.play(policyOf(at), at));
        return JSON.stringify([value, instance]);
      } catch (error) {
        return String(error);
      }
    });
  const write = (asChoices: boolean): [ScriptLine[], string[]] => {
    const [recorder, responder] = [new ScriptRecorder(problem), ResponsePolicies.of(evaluator, choices)];
    return [
      recorder.lines,
      endings((at) => recorder.follow(responder.playerOf(at), asChoices ? responder.lastChoices : undefined)),
    ];
  };
  const [lines, expected] = write(false);
  const scripted = scriptedPolicy(problem, lines, RESPONSE);
  return endings(() => scripted).every((ending, at) => ending === expected[at]) ? lines : write(true)[0];
}

export function keep(evaluator: Evaluator, policies: readonly Policy[], { response, fault }: Find): Kept {
  const { problem, adversary } = evaluator.matchup;
  const head = {
    kind: "reply",
    format: RESPONSE_FORMAT,
    problem: problem.id,
    adversary: adversary.label,
  } as const;
  if ("listed" in response) {
    const { label, randomized } = policies[response.listed];
    return {
      saved: {
        ...head,
        policy: label,
        ...((randomized || response.coins !== DEFAULT_SEED) && { seed: response.coins }),
      },
      policy: playerOf(evaluator, policies, response),
    };
  }
  const script =
    "script" in response ? response.script : scriptOf(evaluator, response.choices, fault?.isEndless ?? false);
  const unlisted = wideningOf(problem) !== undefined && script.some(({ choices }) => choices);
  return {
    saved: { ...head, ...(unlisted && { unlisted }), script },
    policy: scriptedPolicy(problem, script, RESPONSE),
  };
}
