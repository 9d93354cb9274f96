import { type Choices, offersReplies } from "../games/choices.js";
import { withCoinsOf } from "../io/reply-file.js";
import { below } from "../numbers/tolerance.js";
import { RuleViolation, UnsupportedError } from "../simulator/errors.js";
import type { Warn } from "../simulator/instance.js";
import type { Policy } from "../simulator/policy.js";
import { trialSeed } from "../simulator/random.js";
import type { Arena } from "./arena.js";
import type { Find } from "./finds.js";
import { choicesOf, Troupe } from "./players.js";

/** Each way in which a randomized policy's coins fall makes a deterministic one. So many are tried. */
const COINS = 3;

/** Does something once, within the run limit. */
export function once(arena: Arena, step: () => void): void {
  let isDone = false;
  arena.repeat(
    () => !isDone,
    () => {
      isDone = true;
      step();
    },
  );
}

/** What the model's own policies make of an adversary. */
export interface Survey {
  /** The best first. */
  readonly finds: readonly Find[];
  /** The most moves, and the most moves and decisions, in one play. */
  readonly moves: number;
  readonly steps: number;
}

export function playerOf(
  { contest }: Arena,
  policies: readonly Policy[],
  { listed, coins }: Extract<Find["reply"], { listed: number }>,
): Policy {
  return withCoinsOf(contest.problem, policies[listed], coins);
}

/** Plays each policy that applies; or if none does, the model's default choices. */
export function survey(arena: Arena, policies: readonly Policy[], warn: Warn): Survey {
  const finds: Find[] = [];
  let [moves, steps] = [0, 0];
  const listener = {
    closed: false,
    next(event: { type: string; step?: number }): void {
      [moves, steps] = [Math.max(moves, arena.moves), Math.max(steps, arena.moves + (event.step ?? 0))];
    },
  };
  // Of equally good ones, a deterministic policy is the better to show.
  const inOrder = [...policies.entries()].sort(([, a], [, b]) => Number(a.randomized) - Number(b.randomized));
  for (const [listed, { randomized, label }] of inOrder)
    for (let trial = 0; trial < (randomized ? COINS : 1); trial++) {
      const reply = { listed, coins: trialSeed(arena.contest.seed, trial) };
      const policy = playerOf(arena, policies, reply);
      try {
        once(arena, () =>
          finds.push({
            ...arena.judge(
              () => reply,
              () => policy,
              { listener, warn },
            ),
            reply,
          }),
        );
      } catch (error) {
        const isPolicys = error instanceof UnsupportedError && error.message.startsWith("policy");
        if (error instanceof RuleViolation)
          warn(`policy "${label}" is left out, as in step ${error.step}: ${error.rule}`);
        else if (isPolicys) arena.plays--;
        else throw error;
        break;
      }
    }
  if (finds.length === 0 && offersReplies(arena.contest.problem))
    once(arena, () => Troupe.of(arena, []).judge({ listener, warn }));
  return {
    finds: finds.sort((a, b) => Number(below(b.lower, a.lower)) - Number(below(a.lower, b.lower))),
    moves,
    steps,
  };
}

/** The choices that play as a listed policy does, for a search to start from. */
export function imitation(arena: Arena, policies: readonly Policy[], { reply }: Find): readonly Choices[] {
  if ("choices" in reply) return reply.choices;
  const troupe = new Troupe(arena, () => () => undefined, playerOf(arena, policies, reply));
  once(arena, () => arena.judge(() => reply, troupe.playerOf));
  return choicesOf(troupe.trails);
}
