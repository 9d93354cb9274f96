import { type Match, playMatch } from "../../simulator/match.js";
import type { Policy } from "../../simulator/policy.js";
import { within } from "../../simulator/run-limit.js";
import { ifPossible } from "./prefixes.js";
import { decisionsAsJson } from "./stored/response-format.js";

const [MAX_DECISIONS, MAX_SECONDS] = [3000, 4];

/** The policy's decisions as data, up to the end or to the adversary's fault. Undefined if they are too many. */
export function decisionsOf(match: Match): unknown[] | undefined {
  let decisions: unknown[] = [];
  const start: Policy["start"] = (...given) => {
    const decide = match.policy.start(...given);
    decisions = [];
    return (view) => {
      if (decisions.length > MAX_DECISIONS) throw new RangeError("the play is too long");
      const decision = decide(view);
      decisions.push(JSON.parse(decisionsAsJson(decision ?? null)));
      return decision;
    };
  };
  // Decisions that are played again are played on the input's own clock.
  const policy = { ...match.policy, shiftInvariant: false, start };
  ifPossible(() => within(MAX_SECONDS, () => playMatch({ ...match, policy })));
  return decisions.length > 0 && decisions.length <= MAX_DECISIONS ? decisions : undefined;
}
