// From a reply that was found to one that can be stored and played again.

import { type Choices, isDefault } from "../../modelling/games/choices.js";
import { wideningOf } from "../../modelling/games/unlisted.js";
import type { Policy } from "../../simulator/policy.js";
import { DEFAULT_SEED } from "../../simulator/random.js";
import { within } from "../../simulator/run-limit.js";
import { REPLY_FORMAT, type SavedReply } from "../engine/stored/reply-file.js";
import { type ScriptLine, ScriptRecorder, scriptedPolicy } from "../engine/stored/script.js";
import type { Evaluator } from "./arena.js";
import type { Find } from "./finds.js";
import { playerOf } from "./listed.js";
import { RESPONSE, ResponsePolicies } from "./players.js";

/** A longer reply is stored by its choices, without a digest of each view. */
export const MAX_OBSERVED = 5000;

export interface Kept {
  readonly saved: SavedReply;
  readonly policy: Policy;
}

/** The lines of a reply that does not look at its views. */
function blindScript(choices: Choices): ScriptLine[] {
  const length = choices.findLastIndex((draws) => !draws?.every(isDefault)) + 1;
  return choices.slice(0, length).map((draws = [], after) => ({ after, choices: draws }));
}

/** A script of its decisions, where that plays the same; and otherwise one of its choices. */
function scriptOf(arena: Evaluator, choices: readonly Choices[], isEndless: boolean): ScriptLine[] {
  const { contest, table } = arena;
  const { problem } = contest;
  if (
    table.chance === "sampled" ||
    (table.chance === "none" && (isEndless || choices[0].length > MAX_OBSERVED))
  )
    return blindScript(choices[0] ?? []);
  const endings = (policyOf: (at: number) => Policy): string[] =>
    table.cases.map((_, at) => {
      try {
        const { value, instance } = within(contest.runLimit, () => arena.play(policyOf(at), at));
        return JSON.stringify([value, instance]);
      } catch (error) {
        return String(error);
      }
    });
  const write = (asChoices: boolean): [ScriptLine[], string[]] => {
    const [scribe, troupe] = [new ScriptRecorder(problem), ResponsePolicies.of(arena, choices)];
    return [
      scribe.lines,
      endings((at) => scribe.follow(troupe.playerOf(at), asChoices ? troupe.lastChoices : undefined)),
    ];
  };
  const [lines, expected] = write(false);
  const scripted = scriptedPolicy(problem, lines, RESPONSE);
  return endings(() => scripted).every((ending, at) => ending === expected[at]) ? lines : write(true)[0];
}

export function keep(arena: Evaluator, policies: readonly Policy[], { reply, fault }: Find): Kept {
  const { problem, adversary } = arena.contest;
  const head = {
    kind: "reply",
    format: REPLY_FORMAT,
    problem: problem.id,
    adversary: adversary.label,
  } as const;
  if ("listed" in reply) {
    const { label, randomized } = policies[reply.listed];
    return {
      saved: {
        ...head,
        policy: label,
        ...((randomized || reply.coins !== DEFAULT_SEED) && { seed: reply.coins }),
      },
      policy: playerOf(arena, policies, reply),
    };
  }
  const script = "script" in reply ? reply.script : scriptOf(arena, reply.choices, fault?.isEndless ?? false);
  const unlisted = wideningOf(problem) !== undefined && script.some(({ choices }) => choices);
  return {
    saved: { ...head, ...(unlisted && { unlisted }), script },
    policy: scriptedPolicy(problem, script, RESPONSE),
  };
}
