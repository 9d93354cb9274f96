// A policy as data: where it goes from each position of a game.

import { isDeepStrictEqual } from "node:util";
import { exactly, toNumber } from "../../../base/numbers/fraction.js";
import { ChoicePolicy, offersResponses } from "../../../modelling/games/choices.js";
import { Foul, Infeasible, InputError, show } from "../../../simulator/errors.js";
import type { GameSpec, GameTree, Turn } from "../../../simulator/parts/game-rules.js";
import { definePolicy, type Policy } from "../../../simulator/policy.js";
import type { Model, Problem } from "../../../simulator/problem.js";
import type { Random } from "../../../simulator/random.js";
import { stepGameOf } from "../games/rules-of.js";
import { ViewedGame } from "../games/viewed-game.js";
import { requiring } from "./proof-fields.js";
import { leftItsGame } from "./script.js";

/** The version of the file's layout, the models' position keys included. A change to it needs a migration. */
export const POLICY_FORMAT = 1;

/** The line of the next position, counting from 1; or several, each with its probability as a fraction. */
export type Next = number | readonly (readonly [line: number, probability: string])[];

export interface TableLine {
  readonly key: string;
  readonly replies: readonly (readonly [turn: Turn, next: Next])[];
}

/** A policy that holds every input of a game to `value`. Its first line is the start. */
export interface PolicyTable<M extends Model = Model> {
  readonly kind: "policy";
  readonly format: number;
  readonly value: number;
  readonly game: GameSpec<M>;
  /** Whether its lines are the positions of the game, or what the policy can have seen of an input. */
  readonly over: "positions" | "views";
  /** If so, `value` is of expected values, on inputs that are fixed in advance. */
  readonly randomized: boolean;
  readonly lines: readonly TableLine[];
}

export function rulesOfTable<M extends Model>(
  problem: Problem<M>,
  { game, over, randomized }: Omit<PolicyTable<M>, "lines" | "value">,
): GameTree<M> {
  if (over === "views") return new ViewedGame(problem, game);
  const steps = stepGameOf(problem, game);
  const rules = randomized ? steps : (steps?.merged() ?? problem.game?.rules(game));
  if (rules?.respond) return rules as GameTree<M>;
  throw new InputError(`over: this policy of ${problem.id} can only be over "views"`);
}

export interface Option<Position> {
  readonly position: Position;
  readonly line: number;
  readonly probability: number;
}

/** Where a table goes on a turn, among the legal `replies`. It throws `Infeasible` if the line does not say. */
export function optionsAt<Position>(
  { lines }: PolicyTable,
  rules: GameTree<Model, Position>,
  line: number,
  turn: Turn,
  replies: readonly Position[],
): Option<Position>[] {
  const refuse = (reason: string): never => {
    throw new Infeasible(`in the position "${lines[line - 1].key}", ${reason}`);
  };
  const [, next] =
    lines[line - 1].replies.find(([own]) => own === turn || isDeepStrictEqual(own, turn)) ??
    refuse(`the policy has no reply to the turn ${show(turn)}`);
  return (typeof next === "number" ? [[next, undefined] as const] : next).map(([to, share]) => ({
    position:
      replies.find((reply) => rules.key(reply) === lines[to - 1].key) ??
      refuse(`no legal decision leads to "${lines[to - 1].key}" on the turn ${show(turn)}`),
    line: to,
    probability: share === undefined ? 1 : toNumber(exactly(share)),
  }));
}

/** One of some things that have probabilities. It draws by `chance`, so that an exact expectation can go through them all. */
export function drawFrom<T extends { readonly probability: number }>(all: readonly T[], random: Random): T {
  let rest = 1;
  for (const one of all.slice(0, -1)) {
    if (random.chance(one.probability / rest)) return one;
    rest -= one.probability;
  }
  return all[all.length - 1];
}

const OUTSIDE = Symbol("the input has left the game");

/**
 * The policy that follows a table. Once an input leaves the game, it warns, and goes on with the first of the model's decisions.
 *
 * @example
 * const { policy } = await solveGame(binPacking, { moves: [{ size: 0.49 }, { size: 0.51 }], depth: 4 }, { withPolicy: true });
 * if (policy) await run({ problem: binPacking, policy: tablePolicy(binPacking, policy), adversary: [{ size: 0.49 }] });
 */
export function tablePolicy<M extends Model>(
  problem: Problem<M>,
  table: PolicyTable<M>,
  name = "solved",
): Policy<M> {
  const { setup: own } = table.game;
  const rules = rulesOfTable(problem, table);
  return definePolicy<Model>(problem, {
    name,
    randomized: table.randomized,
    requires: (setup) => !rules.suits?.(setup) && requiring(problem, own, "game")(setup),
    create({ setup, random, warn }) {
      let [line, step] = [1, 0];
      let decide = rules.respond?.((position, turn) => {
        const isOffered = rules.turns(position).some((each) => isDeepStrictEqual(each, turn));
        const replies = isOffered ? rules.replies(position, turn) : undefined;
        if (!replies) throw OUTSIDE;
        const option = drawFrom(optionsAt(table, rules, line, turn, replies), random);
        line = option.line;
        return option.position;
      }, setup);
      const improvise = offersResponses(problem) ? new ChoicePolicy(problem).start(setup) : undefined;
      return (view) => {
        step++;
        try {
          if (!decide) throw OUTSIDE;
          const decision = decide(view);
          // The model's own policy is told too, so that it can take over.
          improvise?.(view, { decision });
          return decision;
        } catch (error) {
          if (error instanceof Infeasible) throw new Foul("policy", error.message);
          if (error !== OUTSIDE) throw error;
          if (!improvise) throw new Foul("policy", "the input is not one of its game");
          if (decide) warn(leftItsGame(name, step));
          decide = undefined;
          return improvise(view);
        }
      };
    },
  }) as Policy<M>;
}
