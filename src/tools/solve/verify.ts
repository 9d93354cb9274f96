// Checks a certificate with the model's rules and its checker, and then holds those rules against the referee. It uses no linear
// program, and none of the shortcuts of a search.

import { isDeepStrictEqual } from "node:util";
import { exactly } from "../../base/numbers/fraction.js";
import { atMost, nearlyEqual } from "../../base/numbers/rounding.js";
import { counted } from "../../base/text.js";
import { isRefusal, wideningOf } from "../../modelling/games/unlisted.js";
import type { Verdict } from "../../modelling/verifier.js";
import { Infeasible, InputError, messageOf, show } from "../../simulator/errors.js";
import { parseInstance } from "../../simulator/instance.js";
import type { Ending } from "../../simulator/parts/game-rules.js";
import type { Instance, Model, Problem } from "../../simulator/problem.js";
import { scoreOf, scorePlayed } from "../../simulator/values.js";
import { type Compared, Mismatch } from "../engine/games/audit.js";
import { onwardIn } from "../engine/games/inputs.js";
import { withEveryDecision, withoutKey } from "../engine/games/plain.js";
import { rulesOf } from "../engine/games/rules-of.js";
import { ViewedGame } from "../engine/games/viewed-game.js";
import { parsePolicyTable } from "../engine/stored/policy-file.js";
import type { PolicyTable } from "../engine/stored/policy-table.js";
import { auditKeys, auditStrategy, auditTable } from "./audits.js";
import { type AnyCertificate, type Certificate, parseCertificate } from "./certificate.js";
import { type InputDistribution, parseDistribution } from "./distribution.js";
import { type Guarantee, guaranteeOf } from "./guarantee.js";
import { Leaves, worthOf } from "./leaves.js";
import { unfold } from "./unfold.js";
import { DEFAULT_SECONDS } from "./watch.js";
import { bestResponseTo, type Drawn, expectOblivious } from "./yao.js";

type Proved = Pick<Verdict, "value" | "exact" | "reason" | "shortcuts">;

const restingOn = (proved: Proved, compared: Compared): Proved =>
  compared === "samples" ? { ...proved, shortcuts: "sampled" } : proved;

/** The value of an offline solution, which must be the one that stands beside it. */
function offlineValue<M extends Model>(
  problem: Problem<M>,
  instance: Instance<M>,
  { offline, value }: { readonly offline: unknown; readonly value: number },
  refuse: (reason: string) => never,
): number {
  let scored: number;
  try {
    scored = scoreOf(problem, instance, offline, "offline");
  } catch (error) {
    return refuse(`the offline solution is infeasible: ${messageOf(error)}`);
  }
  return nearlyEqual(scored, value)
    ? scored
    : refuse(`the offline solution has the value ${scored}, not ${value}`);
}

/** Follows the strategy against every legal decision, and returns the least that a leaf proves. */
function provedByStrategy<M extends Model>(problem: Problem<M>, certificate: Certificate<M>): Proved {
  const { game, strategy, value: claimed } = certificate;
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
    const proved = worthOf(problem, game.setup, online, offlineValue(problem, instance, instruction, refuse));
    if (!atMost(claimed, proved)) refuse(`stopping proves only ${proved}`);
    [least, leaves] = [Math.min(least, proved), leaves + 1];
  }
  const reason = `every play ends in one of ${leaves} leaves, and each proves it`;
  return restingOn({ value: least, reason }, auditStrategy(problem, certificate, true));
}

/** Works out the best response to a distribution, by replaying the real referee on its inputs with every decision that it takes. */
export function provedByDistribution<M extends Model>(
  problem: Problem<M>,
  { game, inputs, value: claimed }: InputDistribution<M>,
): Proved {
  const onward = onwardIn(problem, game);
  const nameOf = (requests: readonly object[]): string =>
    JSON.stringify(requests.map((request) => Object.entries(request).sort()));
  const prefixes = new Set(
    inputs.flatMap(({ requests }) => requests.map((_, at) => nameOf(requests.slice(0, at + 1)))),
  );
  const widened = withEveryDecision(problem, game.setup, inputs[0]?.requests ?? []);
  // Only a key beside a list of decisions can be audited.
  const rules = new ViewedGame(problem.decisions ? widened : withoutKey(widened), game, (requests) => {
    const next = onward(requests).map((request) => [nameOf([...requests, request]), request] as const);
    return [...new Map(next.filter(([name]) => prefixes.has(name))).values()];
  });
  const leaves = new Leaves(problem, game);
  const valueAt = (_: unknown, ending: Ending<M>): number => {
    try {
      return leaves.online(ending);
    } catch (error) {
      // A play that the checker refuses is no way out for a policy.
      if (isRefusal(widened, error)) return problem.objective === "min" ? Number.MAX_VALUE : 0;
      throw error;
    }
  };
  const unfolded = unfold(rules, { valueAt });
  expectOblivious(problem, rules, unfolded.nodes);
  if (wideningOf(widened)?.isOpenEnded)
    throw new Mismatch(
      `the referee of ${problem.id} takes more decisions than are listed, and than can be tried`,
    );

  const indexes = new Map(unfolded.inputs.map(({ requests }, rank) => [nameOf(requests), rank]));
  const drawn = new Map<number, Drawn>();
  for (const [index, input] of inputs.entries()) {
    const refuse = (reason: string): never => {
      throw new Infeasible(`inputs[${index}]: ${reason}`);
    };
    const rank = indexes.get(nameOf(input.requests)) ?? refuse("it is no legal input of the game");
    if (drawn.has(rank)) refuse("an earlier input is the same");
    const instance = parseInstance(problem, unfolded.inputs[rank].final);
    const offline = offlineValue(problem, instance, input, refuse);
    drawn.set(rank, { probability: exactly(input.probability), offline });
  }
  const { value, fraction } = bestResponseTo(problem, game.setup, unfolded.nodes, drawn);
  if (!atMost(claimed, value))
    throw new Infeasible(`the best response to the distribution has the ratio ${fraction ?? value}`);
  const reason = `no deterministic policy does better on this distribution of ${counted(inputs.length, "input")}, so no randomized one does on all`;
  const compared = auditKeys(
    problem,
    game.setup,
    inputs.map(({ requests }) => requests),
  );
  return restingOn({ value, ...(fraction && { exact: fraction }), reason }, compared);
}

function provedByPolicy(
  { value: claimed, randomized }: PolicyTable,
  { value, where, stops }: Guarantee,
): Proved {
  if (!atMost(value, claimed))
    throw new Infeasible(
      `${randomized ? `on the input ${where}` : `in the position "${where}"`}, the policy is only held to ${value}`,
    );
  const scope = randomized
    ? `in expectation on each of ${counted(stops, "input")}`
    : `wherever the adversary stops, in ${counted(stops, "position")}`;
  return { value, reason: `the policy keeps to it ${scope}` };
}

/** The verdict on a certificate that has been found to prove something, or in which a fault has come up. */
function verdictOn(data: unknown, outcome: Proved | { readonly fault: unknown }): Verdict {
  const claimed = Number((data as Partial<Certificate> | null)?.value);
  if (!("fault" in outcome)) {
    const { reason, ...figures } = outcome;
    return { valid: true, ...figures, claimed, reason };
  }
  const { fault } = outcome;
  if (fault instanceof Infeasible || fault instanceof InputError)
    return { valid: false, value: null, claimed, reason: fault.message };
  throw fault;
}

const kindOf = (data: unknown): unknown => (data as Partial<AnyCertificate> | null)?.kind;

/**
 * Whether a certificate, as parsed JSON, proves its value: a strategy against every deterministic policy, or a distribution
 * against every randomized one. A saved policy may have to wait for an optimum, so it is for `verify`.
 *
 * @example
 * const { valid, value, reason } = verifyCertificate(binPacking, JSON.parse(readFileSync("proof.json", "utf8")));
 */
export function verifyCertificate(problem: Problem, data: unknown): Verdict {
  try {
    if (kindOf(data) === "policy") throw new InputError("this is a policy, which verify checks");
    return verdictOn(
      data,
      kindOf(data) === "distribution"
        ? provedByDistribution(problem, parseDistribution(problem, data))
        : provedByStrategy(problem, parseCertificate(problem, data)),
    );
  } catch (fault) {
    return verdictOn(data, { fault });
  }
}

/** The same, for a saved policy too. Its ratios are against the proved bounds of the model's optimum. */
export async function verifyAny(problem: Problem, data: unknown): Promise<Verdict> {
  if (kindOf(data) !== "policy") return verifyCertificate(problem, data);
  try {
    const table = parsePolicyTable(problem, data);
    const leaves = new Leaves(problem, table.game);
    const guarantee = await leaves.patiently(guaranteeOf(problem, table, leaves), () => DEFAULT_SECONDS);
    return verdictOn(data, restingOn(provedByPolicy(table, guarantee), auditTable(problem, table)));
  } catch (fault) {
    return verdictOn(data, { fault });
  }
}
