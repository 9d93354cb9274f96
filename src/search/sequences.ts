// The landscape of constructions. A candidate is a sequence of requests, after any of which the adversary may stop, and its
// ratio is what the best policy gets in that game.

import { justBelow, Minimax } from "../games/minimax.js";
import { quickRulesOf } from "../games/rules-of.js";
import { variantOf } from "../games/variant.js";
import { toJson } from "../io/serialize.js";
import { TOLERANCE } from "../numbers/tolerance.js";
import { InstanceError, InternalError } from "../simulator/errors.js";
import { TooManyDecisions } from "../simulator/exhaustive.js";
import type { GameSpec, GameTree } from "../simulator/game-rules.js";
import { parseSetup, type Warn } from "../simulator/instance.js";
import type { Model } from "../simulator/problem.js";
import { run } from "../simulator/record.js";
import { certificateAdversary } from "../solve/certificate.js";
import { Leaves } from "../solve/leaves.js";
import type { Searched } from "../solve/searched.js";
import { proofOf } from "../solve/strategy.js";
import { verifyCertificate } from "../solve/verify.js";
import { instanceOf, SHORT, withInput } from "./evaluate.js";
import { byGroups } from "./groups.js";
import { singleInputs } from "./inputs.js";
import { type Input, type Landscape, type Measured, type Target, useless } from "./landscape.js";

/** So many positions count as one evaluation, as does an optimum of so many requests. */
const [POSITIONS, REQUESTS] = [25, 15];

/** A sequence is given up after so many positions, with what it is known to force by then. */
const MOST_POSITIONS = 3000;

/** The most requests of a sequence that is made from scratch. */
const MOST_REQUESTS = 26;

const GIVEN_UP = Symbol("given up");

/** The same rules, with the moves in their order. Rules that have no such thing let the adversary choose among them. */
function inOrder<M extends Model>(rules: GameTree<M>): GameTree<M> {
  const { shortcuts: { id, value, input } = {} } = rules;
  if (!rules.inOrder) return rules;
  return variantOf(rules, { turns: rules.inOrder, shortcuts: { id, value, input } });
}

/**
 * Spares most optima where the costs of a sequence's prefixes are known at once. A longer prefix is taken to cost no less than
 * a shorter one. Where that is wrong, the adversary only misses a stop.
 */
function thrifty(
  { shortcuts: { value, input } = {} }: GameTree<Model>,
  payoff: (position: unknown) => number | undefined,
  threshold: () => number,
): typeof payoff {
  if (!value || !input) return payoff;
  // The prefixes are met from short to long.
  const [lengths, optima] = [new Map<number | string, number>(), [] as number[]];
  return (position) => {
    const [cost = 0, name] = [value(position), input(position)];
    const length = lengths.get(name) ?? lengths.set(name, lengths.size).size - 1;
    let shorter = length;
    while (shorter >= 0 && optima[shorter] === undefined) shorter--;
    if (cost <= threshold() * optima[shorter]) return undefined;
    const ratio = payoff(position);
    if (ratio) optima[length] = cost / ratio;
    return ratio;
  };
}

/** The game of a sequence, searched for as long as it forces `least` or more. Its value is −1 if it does not. */
function playOut<M extends Model>(
  target: Target<M>,
  input: Input<M>,
  least = -Infinity,
  most = MOST_POSITIONS,
): Searched<M> & { value: number; cost: number } {
  const { problem } = target;
  const { setup, requests: moves } = instanceOf(target, input);
  const game: GameSpec<M> = { problem: problem.id, setup, moves, depth: moves.length };
  const [rules, leaves] = [inOrder(quickRulesOf(problem, game)), new Leaves(problem, game, "quick")];
  let [value, threshold, looks] = [-1, justBelow(least), 0];
  const whole = leaves.payoffIn(rules);
  const payoff =
    problem.objective === "min" && rules.inOrder ? thrifty(rules, whole, () => threshold) : whole;
  const minimax = new Minimax(rules, (position) => {
    if (++looks > most) throw GIVEN_UP;
    return payoff(position);
  });
  try {
    for (
      let better = minimax.beats(rules.start, threshold);
      better !== undefined;
      better = minimax.beats(rules.start, threshold)
    )
      [value, threshold] = [better, better];
  } catch (error) {
    if (error !== GIVEN_UP) throw error;
  }
  const cost = Math.ceil(looks / POSITIONS + leaves.requestsSolved / REQUESTS) || 1;
  return { problem, game, rules, minimax, leaves, value, cost };
}

/** What a sequence forces, with its certificate. That has been verified, and played against the search's policy. */
async function measureSequence<M extends Model>(
  target: Target<M>,
  input: Input<M>,
  warn: Warn,
): Promise<Measured<M>> {
  const { problem, policy, seed } = target;
  const searched = playOut(target, input, -Infinity, 100 * MOST_POSITIONS);
  const { certificate, weakest, fraction } = proofOf(searched, searched.value);
  const { valid, reason } = verifyCertificate(problem, JSON.parse(toJson(certificate)));
  if (!valid) throw new InternalError(`the search's certificate for ${problem.id} does not hold: ${reason}`);
  const { game, value } = certificate;
  const adversary = certificateAdversary(problem, certificate);
  return {
    ratio: { lower: value, upper: value },
    fraction,
    value: weakest.online,
    optimum: weakest.optimum,
    instance: { problem: problem.id, setup: game.setup, requests: game.moves },
    certificate,
    run: await run({ problem, policy, adversary, seed, warn }),
  };
}

export function sequences<M extends Model>(target: Target<M>): Landscape<M, Input<M>> {
  const { problem, mutations } = target;
  const plain = singleInputs(target);
  return {
    ...plain,
    start: (random) =>
      byGroups(mutations, MOST_REQUESTS).start(
        parseSetup(problem, { ...target.setup, ...mutations.setup?.(target.setup, random) }),
        random,
      ),
    adopt: ({ setup, requests }) => [{ setup, requests: requests.slice(0, SHORT) }],
    movesAround: (input) => ({
      ...plain.movesAround(input),
      mutate: byGroups(mutations.around?.(input) ?? mutations, Math.max(MOST_REQUESTS, input.requests.length))
        .mutate,
    }),
    measure: (input, warn) => measureSequence(target, input, warn),
    evaluate(candidate, least) {
      try {
        const { value, cost } = playOut(target, candidate, least);
        // Of sequences that force the same, the shortest wins.
        const score = value - TOLERANCE * candidate.requests.length;
        return value < 0 ? useless(candidate, cost) : { candidate, ratio: value, score, cost };
      } catch (error) {
        if (error instanceof InstanceError) return useless(candidate);
        if (error instanceof TooManyDecisions) return useless(candidate, 1000);
        throw withInput(error, problem.id, candidate);
      }
    },
  };
}
