// What a model says to make its games smaller must leave their values as they are.

import { expectForgettable } from "../../modelling/forget.js";
import { Minimax } from "../../modelling/games/minimax.js";
import { type AnyStepRules, stepRulesOf } from "../../modelling/step-rules.js";
import { InputError, InstanceError, show } from "../../simulator/errors.js";
import { arrangeInput } from "../../simulator/instance.js";
import { boundOptimum, type Optimum } from "../../simulator/optimum.js";
import type { GameTree } from "../../simulator/parts/game-rules.js";
import type { Instance, Model, Problem } from "../../simulator/problem.js";
import { createRandom } from "../../simulator/random.js";
import { inOrder } from "../../simulator/trials.js";
import { Audit, Mismatch } from "../engine/games/audit.js";
import { distinct } from "../engine/games/inputs.js";
import { hasStatedKey, withoutKey } from "../engine/games/plain.js";
import { ReplayedGame } from "../engine/games/replayed-game.js";
import { quickRulesOf } from "../engine/games/rules-of.js";
import { variantOf } from "../engine/games/variant.js";
import { Leaves } from "../solve/leaves.js";
import { agree } from "./optimum-checks.js";
import { type Check, Flaw } from "./trial.js";

/** A game has at most so many moves, and is as deep as its input is long, up to this. */
const [MOST_MOVES, MOST_DEPTH] = [3, 5];

/** A game in which more positions are looked at is passed over. */
const MOST_LOOKS = 600;

/** The moves of the referee against which hand-written rules are held, for each game. */
const AUDITED_MOVES = 4000;

/** An input in another order must be as legal, and have the same optimum. */
export const checkOrder: Check = async (trial) => {
  const { problem, instance, seed } = trial;
  const { setup, requests } = instance;
  if (!problem.isOrderFree || requests.length < 2) return false;
  const order = createRandom(seed, "order").shuffle([...requests.keys()]);
  const shuffled = inOrder(problem, requests, order);
  const optimumOf = async (input: Instance): Promise<Optimum> =>
    boundOptimum(problem, input, { timeLimit: 0 });
  const refuse = (what: string): never => {
    throw new Flaw(`isOrderFree is wrong: in the order ${show(shuffled)}, ${what}`);
  };
  try {
    const [one, other] = [
      await optimumOf(instance),
      await optimumOf(arrangeInput(problem, { setup, requests: shuffled }, () => {})),
    ];
    const [low, high] = [Math.min(one.upper, other.upper), Math.max(one.lower, other.lower)];
    if (low < high && !agree(trial, low, high)) refuse(`the optimum is ${other.lower}, and not ${one.lower}`);
  } catch (error) {
    if (error instanceof InstanceError) refuse(error.message);
    throw error;
  }
  return true;
};

/** The value of a game, and then that after each first turn. Undefined if the game is too large. */
function valuesIn(leaves: Leaves<Model>, rules: GameTree<Model>): number[] | undefined {
  const payoff = leaves.payoffIn(rules);
  let looks = 0;
  const minimax = new Minimax(rules, (position) => {
    looks++;
    return payoff(position);
  });
  const worthAt = (position: unknown): number => minimax.valueOf(position, () => looks <= MOST_LOOKS);
  const after = (turn: unknown): number => Math.min(...(rules.replies(rules.start, turn) ?? []).map(worthAt));
  const values = [worthAt(rules.start), ...rules.turns(rules.start).map(after)];
  return looks <= MOST_LOOKS ? values : undefined;
}

/** Whether a problem says anything by which its games differ from a plain replay of its referee. */
function hasSavings(problem: Problem, setup: object, rules: GameTree<Model>): boolean {
  if (problem.game) return rules.shortcuts !== undefined;
  const definition = stepRulesOf(problem, setup)?.definition;
  if (definition) return Boolean(definition.key ?? definition.holds ?? problem.isOrderFree);
  return hasStatedKey(problem, setup);
}

/** The game over an input's requests must be worth the same without shortcuts, and without the keys of the referee. */
export const checkGames: Check = (trial) => {
  const { problem, instance } = trial;
  const moves = distinct(instance.requests);
  if (
    !(problem.game ?? (problem.decisions && !problem.doubt)) ||
    moves.length === 0 ||
    moves.length > MOST_MOVES
  )
    return false;
  const depth = Math.min(instance.requests.length + 1, MOST_DEPTH);
  const game = { problem: problem.id, setup: instance.setup, moves, depth };
  try {
    const quick = quickRulesOf(problem, game);
    if (problem.game) {
      const route = { turnsAt: (position: unknown) => quick.turns(position), side: "both" as const };
      new Audit(problem, game, quick, route).run(false, AUDITED_MOVES);
    }
    if (!hasSavings(problem, game.setup, quick)) return problem.game !== undefined;
    const plain = problem.game
      ? variantOf(quick, { shortcuts: undefined })
      : new ReplayedGame(withoutKey(problem), game);
    const leaves = new Leaves(problem, game, "quick");
    const ours = valuesIn(leaves, quick);
    const theirs = ours && valuesIn(leaves, plain);
    if (!ours || !theirs || !leaves.areExact) return false;
    const index = ours.findIndex((value, at) => value !== theirs[at] && !agree(trial, value, theirs[at]));
    if (index < 0) return true;
    throw new Flaw(
      `${problem.game ? "a shortcut" : "key, holds or isOrderFree"} is wrong: the game of these requests to depth ${depth} is worth ${theirs[index]}${index > 0 ? " after one turn" : ""}, and with it ${ours[index]}`,
    );
  } catch (error) {
    if (error instanceof Mismatch) throw new Flaw(error.message);
    if (error instanceof InputError) return false;
    throw error;
  }
};

/** Walks through the input on decisions that are drawn, and compares each state with what `forget` leaves of it. */
export const checkForget: Check = ({ problem, instance: { setup, requests }, seed }) => {
  const [rules, random] = [stepRulesOf(problem, setup) as AnyStepRules, createRandom(seed, "forget")];
  let state = rules.start;
  for (const request of requests) {
    expectForgettable(rules, state, request);
    const view = rules.view(state, request);
    state = rules.after(state, view, random.pick(rules.decisions(view)));
  }
  return requests.length > 0;
};
