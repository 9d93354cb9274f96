// Checks a certificate with the model's rules and its checker. It uses neither the minimax search nor any solver.

import { isDeepStrictEqual } from "node:util";
import { atMost, nearlyEqual } from "../numbers/tolerance.js";
import { Infeasible, InputError, messageOf, show } from "../simulator/errors.js";
import { parseInstance } from "../simulator/instance.js";
import type { Model, Problem } from "../simulator/problem.js";
import { quotient } from "../simulator/ratio.js";
import { scoreOf, scorePlayed } from "../simulator/score.js";
import type { Verdict } from "../simulator/verifier.js";
import { type Certificate, parseCertificate } from "./certificate.js";
import { rulesOf } from "./game-file.js";

/** Follows the strategy against every legal decision, and returns the least that a leaf proves. */
function walk<M extends Model>(
  problem: Problem<M>,
  { game, strategy, value: claimed }: Certificate<M>,
): { least: number; leaves: number } {
  const rules = rulesOf(problem, game);
  const seen = new Set<string>();
  const open = [rules.start];
  let [least, leaves] = [Infinity, 0];
  while (open.length > 0) {
    const position = open.pop();
    const key = rules.key(position);
    if (seen.has(key)) continue;
    seen.add(key);
    const refuse = (reason: string): never => {
      throw new Infeasible(`in the position "${key}", ${reason}`);
    };
    const instruction = Object.hasOwn(strategy, key)
      ? strategy[key]
      : refuse("which a policy can reach, the strategy has no answer");
    if ("turn" in instruction) {
      const isOffered = rules.turns(position).some((turn) => isDeepStrictEqual(turn, instruction.turn));
      const replies = isOffered ? rules.replies(position, instruction.turn) : undefined;
      for (const reply of replies ?? refuse(`the turn ${show(instruction.turn)} is not legal`))
        open.push(reply);
      continue;
    }
    const {
      setup = game.setup,
      requests,
      solution,
    } = rules.ending(position) ?? refuse("the adversary cannot stop");
    const instance = parseInstance(problem, { setup, requests });
    const online = scorePlayed(problem, instance, solution);
    let offline = Number.NaN;
    try {
      offline = scoreOf(problem, instance, instruction.offline, "offline");
    } catch (error) {
      refuse(`the offline solution is infeasible: ${messageOf(error)}`);
    }
    if (!nearlyEqual(offline, instruction.value))
      refuse(`the offline solution has the value ${offline}, not ${instruction.value}`);
    const proved = problem.game?.isAbsolute
      ? online
      : problem.objective === "min"
        ? quotient(online, offline)
        : quotient(offline, online);
    if (!atMost(claimed, proved)) refuse(`stopping proves only ${proved}`);
    [least, leaves] = [Math.min(least, proved), leaves + 1];
  }
  return { least, leaves };
}

/**
 * Whether a certificate, as parsed JSON, proves its value against every deterministic policy.
 *
 * @example
 * const { valid, value, reason } = verifyCertificate(binPacking, JSON.parse(readFileSync("proof.json", "utf8")));
 */
export function verifyCertificate(problem: Problem, data: unknown): Verdict {
  const claimed = Number((data as Partial<Certificate> | null)?.value);
  try {
    const { least, leaves } = walk(problem, parseCertificate(problem, data));
    return {
      valid: true,
      value: least,
      claimed,
      reason: `every play ends in one of ${leaves} leaves, and each proves it`,
    };
  } catch (error) {
    if (error instanceof Infeasible || error instanceof InputError)
      return { valid: false, value: null, claimed, reason: error.message };
    throw error;
  }
}
