// What each half of a proof takes on trust, held against the real referee and the optimum.

import { atMost, below, ROUNDING } from "../../base/numbers/rounding.js";
import { groupBy } from "../../base/structures/lists.js";
import { TooManyDecisions } from "../../modelling/exhaustive.js";
import { Minimax } from "../../modelling/games/minimax.js";
import { stepRulesOf } from "../../modelling/step-rules.js";
import { boundOptimum } from "../../simulator/optimum.js";
import type { Ending, GameSpec, GameTree } from "../../simulator/parts/game-rules.js";
import type { Instance, Interval, Model, Problem } from "../../simulator/problem.js";
import { createRandom } from "../../simulator/random.js";
import { reachedEnd, scoreOf } from "../../simulator/values.js";
import { AUDITED_MOVES, Audit, type Compared, misled, type Route } from "../engine/games/audit.js";
import { onwardIn } from "../engine/games/inputs.js";
import { hasStatedKey, withEveryDecision } from "../engine/games/plain.js";
import { ReplayedGame } from "../engine/games/replayed-game.js";
import { rulesOf, stepGameOf } from "../engine/games/rules-of.js";
import { variantOf } from "../engine/games/variant.js";
import { optionsAt, type PolicyTable } from "../engine/stored/policy-table.js";
import type { Certificate, Instruction } from "./certificate.js";
import { worthOf } from "./leaves.js";
import { CertifiedInputs } from "./replayed-adversary.js";
import type { Searched } from "./searched.js";

/** The inputs on which a key is tried, where it serves all of a game's. */
const SAMPLED_INPUTS = 100;

/** The answers of a search that goes without `holds` and `turns`. */
const PLAIN_ANSWERS = 100_000;

const instanceAt = (
  { id }: Problem,
  game: GameSpec,
  { setup = game.setup, requests }: Ending<Model>,
): Instance => ({
  problem: id,
  setup,
  requests,
});

/** What the solver proves at once of each input, if it answers at once. */
function optimaOf(problem: Problem): (instance: Instance, timeLimit?: number) => Interval | undefined {
  const known = new Map<string, Interval | undefined>();
  return (instance, timeLimit = 0) => {
    const name = JSON.stringify([instance, timeLimit]);
    if (known.has(name)) return known.get(name);
    try {
      const found = boundOptimum(problem, instance, { timeLimit });
      if (found instanceof Promise) found.catch(() => {});
      known.set(name, found instanceof Promise ? undefined : { lower: found.lower, upper: found.upper });
    } catch (error) {
      if (!(error instanceof TooManyDecisions)) throw error;
      known.set(name, undefined);
    }
    return known.get(name);
  };
}

/** The value of a solution that has an entry for each request, once those are in the order of `real`. Undefined if that fails. */
function valueInOrder(
  problem: Problem,
  solution: unknown,
  stated: Instance,
  real: Instance,
): number | undefined {
  const entries = new Map(
    groupBy(stated.requests.keys(), (index) => stated.requests[index]).map((indexes) => [
      JSON.stringify(stated.requests[indexes[0]]),
      indexes,
    ]),
  );
  const isList = Array.isArray(solution) && solution.length === real.requests.length;
  const ordered = isList
    ? real.requests.map((request) => solution[entries.get(JSON.stringify(request))?.shift() ?? -1])
    : solution;
  try {
    return scoreOf(problem, real, ordered, "offline");
  } catch {
    return undefined;
  }
}

/** A certificate must force its value on whatever the referee lets a policy do. */
export function auditStrategy(problem: Problem, certificate: Certificate, isThorough = false): Compared {
  const { game, strategy, value: claimed } = certificate;
  const [rules, optimumOf] = [rulesOf(problem, game), optimaOf(problem)];
  let inputs: CertifiedInputs<Model> | undefined;
  const instructionAt = (position: unknown): Instruction => {
    const key = rules.key(position);
    if (Object.hasOwn(strategy, key)) return strategy[key];
    throw misled(problem, key, "which a policy can reach, the strategy has no answer");
  };
  const route: Route = {
    side: "adversary",
    turnsAt(position) {
      const instruction = instructionAt(position);
      return "turn" in instruction ? [instruction.turn] : [];
    },
    stopsAt: (position) => !("turn" in instructionAt(position)),
    excuses(real, play) {
      inputs ??= new CertifiedInputs(problem, certificate);
      return inputs.solveFrom(real, play) !== undefined;
    },
    atStop(position, real, online, stated) {
      const [instance, { offline }] = [
        instanceAt(problem, game, real),
        instructionAt(position) as { offline: unknown },
      ];
      const proves = (value: number | undefined): boolean =>
        value !== undefined && atMost(claimed, worthOf(problem, game.setup, online, value));
      const solved = (seconds: number): number | undefined => {
        const optimum = optimumOf(instance, seconds);
        return optimum && reachedEnd(problem, optimum);
      };
      const isProved =
        (problem.game?.isAbsolute && proves(1)) ||
        proves(valueInOrder(problem, offline, instanceAt(problem, game, stated), instance)) ||
        proves(solved(0)) ||
        proves(solved(1));
      return isProved
        ? undefined
        : `no offline solution was found that proves ${claimed} on the input as it was played`;
    },
  };
  return new Audit(problem, game, rules, route).run(isThorough);
}

/** The route of a policy that is said to keep every input to `threshold`. */
function holdingRoute(
  problem: Problem,
  game: GameSpec,
  rules: GameTree<Model>,
  threshold: number,
  replyTo: Route["replyTo"],
): Route {
  const [optimumOf, alike] = [optimaOf(problem), new Map<unknown, Interval>()];
  return {
    side: "policy",
    turnsAt: (position) => rules.turns(position),
    replyTo,
    atStop(position, real, online) {
      const optimum = problem.game?.isAbsolute
        ? { lower: 1, upper: 1 }
        : optimumOf(instanceAt(problem, game, real));
      if (!optimum) return undefined;
      const worth = worthOf(problem, game.setup, online, reachedEnd(problem, optimum));
      if (worth > threshold * (1 + ROUNDING)) return `stopping gives ${worth}, which is above ${threshold}`;
      const name = rules.shortcuts?.input?.(position);
      const other = alike.get(name) ?? optimum;
      if (name !== undefined) alike.set(name, other);
      const isApart =
        below(optimum.upper * (1 + ROUNDING), other.lower) ||
        below(other.upper * (1 + ROUNDING), optimum.lower);
      return isApart
        ? `the optimum is ${optimum.lower}, and ${other.lower} on an input that is taken for the same`
        : undefined;
    },
  };
}

/** Whether a step problem says nothing by which its games could differ from its referee's. */
function isPlain(problem: Problem, setup: object): boolean {
  const steps = problem.game ? undefined : stepRulesOf(problem, setup)?.definition;
  return steps !== undefined && !steps.key && !steps.holds && !problem.isOrderFree;
}

/** Searches on without the shortcuts that cut turns, for as long as that is cheap. Throws if the adversary then gets more. */
function expectNoWin({ problem, rules, leaves }: Searched<Model>, threshold: number): void {
  const { holds, turns, ...kept } = rules.shortcuts ?? {};
  if (!holds && !turns) return;
  const plain = variantOf(rules, { shortcuts: kept });
  const minimax = new Minimax(plain, leaves.payoffIn(plain));
  for (let horizon = 1; ; horizon *= 2) {
    const won = minimax.beats(plain.start, threshold, horizon, () => minimax.answers <= PLAIN_ANSWERS);
    if (won !== undefined)
      throw misled(problem, plain.key(plain.start), `the adversary gets ${won} without holds and turns`);
    if (minimax.isStopped || !minimax.isCut) return;
  }
}

/** The policy by which a search has found that the adversary gets no more than `threshold` must do so against the referee. */
export function auditSearch(searched: Searched<Model>, threshold: number): Compared {
  const { problem, game, rules, minimax } = searched;
  if (isPlain(problem, game.setup) || threshold === Infinity) return "every play";
  const route = holdingRoute(problem, game, rules, threshold, (position, _, replies) => {
    const reply = replies.find((each) => minimax.beats(each, threshold) === undefined);
    if (reply !== undefined) return reply;
    throw misled(problem, rules.key(position), `no reply keeps the game to ${threshold}`);
  });
  const compared = new Audit(problem, game, rules, route).run();
  if (compared === "samples") expectNoWin(searched, threshold);
  return compared;
}

/** Plays that the referee's key merges must go on alike on each of these inputs. */
export function auditKeys(problem: Problem, setup: object, inputs: readonly (readonly object[])[]): Compared {
  if (!problem.decisions || !hasStatedKey(problem, setup)) return "every play";
  const longest = inputs.toSorted((a, b) => b.length - a.length).slice(0, SAMPLED_INPUTS);
  const compared = longest.map((moves) => {
    const game = { problem: problem.id, setup, moves, depth: moves.length };
    const rules = new ReplayedGame(withEveryDecision(problem, setup, moves), game);
    const route: Route = {
      turnsAt: (path) => rules.inOrder(path as typeof rules.start),
      side: "both",
    };
    return new Audit(problem, game, rules, route, false).run(false, (2 * AUDITED_MOVES) / longest.length);
  });
  return longest.length === inputs.length && !compared.includes("samples") ? "every play" : "samples";
}

/** The longest inputs of a game if they are few, and otherwise more than `auditKeys` takes, drawn at random. */
function inputsOf(problem: Problem, game: GameSpec): (readonly object[])[] {
  const [onward, random] = [onwardIn(problem, game), createRandom(0, "inputs")];
  let inputs: (readonly object[])[] = [[]];
  for (let depth = 0; depth < game.depth; depth++) {
    const longer = inputs.flatMap((input) => {
      const next = onward(input);
      return next.length === 0 ? [input] : next.map((request) => [...input, request]);
    });
    inputs = random.shuffle(longer).slice(0, SAMPLED_INPUTS + 1);
  }
  return inputs;
}

/** For a policy over views, or a randomized one. Those come from the referee, or from a step problem's rules, but for the key. */
export function auditKeysIn(problem: Problem, game: GameSpec): Compared {
  if (!problem.decisions || !hasStatedKey(problem, game.setup)) return "every play";
  const steps: GameTree<Model> | undefined = stepGameOf(problem, game);
  if (!steps) return auditKeys(problem, game.setup, inputsOf(problem, game));
  return new Audit(problem, game, steps, {
    side: "policy",
    turnsAt: (position) => steps.turns(position),
  }).run();
}

/** A saved policy must keep to `value` against the referee. */
export function auditTable(problem: Problem, table: PolicyTable): Compared {
  const { game, lines, over, randomized, value } = table;
  if (over === "views" || randomized) return auditKeysIn(problem, game);
  if (isPlain(problem, game.setup)) return "every play";
  const steps = stepGameOf(problem, game);
  const rules: GameTree<Model> = steps ?? rulesOf(problem, game);
  const named: GameTree<Model> = steps?.merged() ?? rules;
  const numbers = new Map(lines.map(({ key }, index) => [key, index + 1]));
  const replyTo: Route["replyTo"] = (position, turn, replies) => {
    const line = numbers.get(named.key(position));
    if (line === undefined) throw misled(problem, named.key(position), "the policy has no line");
    return optionsAt(table, named, line, turn, replies)[0].position;
  };
  return new Audit(problem, game, rules, holdingRoute(problem, game, rules, value, replyTo)).run();
}
