// The landscapes of constructions. A candidate is a sequence of requests, after any of which the adversary may stop, and its
// ratio is what the best policy gets in that game. A construction that has to branch needs more freedom: for that, the
// adversary may send as many requests, and choose each among those of the sequence.

import { sumOf, TOLERANCE } from "../../base/numbers/rounding.js";
import { toJson } from "../../io/serialize.js";
import { TooManyDecisions } from "../../modelling/exhaustive.js";
import { justBelow, Minimax } from "../../modelling/games/minimax.js";
import { parseSetup, type Warn } from "../../simulator/instance.js";
import type { Ending, GameSpec, GameTree } from "../../simulator/parts/game-rules.js";
import type { Model, Problem } from "../../simulator/problem.js";
import { run } from "../../simulator/record.js";
import { Mismatch } from "../engine/games/audit.js";
import { distinct, finalForm } from "../engine/games/inputs.js";
import { quickRulesOf } from "../engine/games/rules-of.js";
import { variantOf } from "../engine/games/variant.js";
import { certificateAdversary } from "../solve/certificate-adversary.js";
import { Leaves } from "../solve/leaves.js";
import type { Searched } from "../solve/searched.js";
import { proofOf } from "../solve/strategy.js";
import { verifyCertificate } from "../solve/verify.js";
import { longestFor, SHORT, withInput } from "./evaluate.js";
import { byGroups } from "./groups.js";
import { singleInputs } from "./inputs.js";
import { type Landscape, type Measured, type Target, useless, type WitnessedInput } from "./landscape.js";

/** So many positions count as one evaluation, as does an optimum of so many requests. */
const [POSITIONS, REQUESTS] = [25, 15];

/** A sequence is given up after so many positions, with what it is known to force by then. */
const MOST_POSITIONS = 3000;

/** The most requests of a sequence that is made from scratch, and of one that the adversary chooses from. */
const [MOST_REQUESTS, MOST_CHOSEN] = [26, 6];

type Freedom = "in order" | "any order";

function rulesUnder<M extends Model>(
  rules: GameTree<M>,
  freedom: Freedom,
  look: (count: number) => void,
): GameTree<M> {
  const { id, value, input } = rules.shortcuts ?? {};
  if (freedom === "in order")
    return variantOf(rules, { turns: rules.inOrder?.bind(rules), shortcuts: { id, value, input } });
  return variantOf(rules, {
    replies(position, turn) {
      const replies = rules.replies(position, turn);
      look(replies?.length ?? 0);
      return replies;
    },
  });
}

/** Whether a problem's rules can keep to the order of a sequence. */
export const keepsOrder = ({ id, game }: Problem, setup: object): boolean =>
  !game || game.rules({ problem: id, setup, moves: [], depth: 0 }).inOrder !== undefined;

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

/** The requests in their final form. As no play has to hold them all, they need not be legal all together. */
function movesIn<M extends Model>(
  problem: Problem<M>,
  { setup, requests }: WitnessedInput<M>,
): Omit<Ending<M>, "solution"> {
  return finalForm(problem, setup, requests) ?? { setup, requests };
}

/** The game of a sequence, searched for as long as it forces `least` or more. Its value is −1 if it does not. */
function playOut<M extends Model>(
  target: Target<M>,
  freedom: Freedom,
  input: WitnessedInput<M>,
  least = -Infinity,
  most = MOST_POSITIONS,
): Searched<M> & { value: number; cost: number } {
  const { problem } = target;
  const { setup = input.setup, requests } = movesIn(problem, input);
  const isOrdered = freedom === "in order";
  const game: GameSpec<M> = {
    problem: problem.id,
    setup,
    moves: isOrdered ? requests : distinct(requests),
    depth: requests.length,
  };
  let [value, threshold, looks] = [-1, justBelow(least), 0];
  const look = (count: number): void => {
    looks += count;
  };
  const [rules, leaves] = [
    rulesUnder(quickRulesOf(problem, game), freedom, look),
    new Leaves(problem, game, "quick"),
  ];
  const whole = leaves.payoffIn(rules);
  const payoff = problem.objective === "min" && isOrdered ? thrifty(rules, whole, () => threshold) : whole;
  const minimax = new Minimax(rules, (position) => {
    look(1);
    return payoff(position);
  });
  const beaten = (): number | undefined =>
    minimax.beats(rules.start, threshold, Infinity, () => looks <= most);
  for (let better = beaten(); better !== undefined; better = beaten()) [value, threshold] = [better, better];
  const { lengthsSolved: lengths } = leaves;
  const effort = sumOf(lengths, (length) => target.efforts?.[length] ?? 0);
  const cost = Math.ceil(looks / POSITIONS + sumOf(lengths, (length) => length) / REQUESTS + effort) || 1;
  return { problem, game, rules, minimax, leaves, value, cost };
}

/** What a sequence forces, with its certificate. That has been verified, and played against the search's policy. */
async function measureSequence<M extends Model>(
  target: Target<M>,
  freedom: Freedom,
  input: WitnessedInput<M>,
  warn: Warn,
): Promise<Measured<M>> {
  const { problem, policy, seed } = target;
  const searched = playOut(target, freedom, input, -Infinity, 100 * MOST_POSITIONS);
  const { certificate, weakest, fraction } = proofOf(searched, searched.value);
  const { valid, reason } = verifyCertificate(problem, JSON.parse(toJson(certificate)));
  if (!valid) throw new Mismatch(`the search's certificate for ${problem.id} does not hold: ${reason}`);
  const { game, value } = certificate;
  const adversary = certificateAdversary(problem, certificate);
  return {
    ratio: { lower: value, upper: value },
    fraction,
    value: weakest.online,
    optimum: weakest.optimum,
    instance: { problem: problem.id, setup: game.setup, requests: game.moves },
    certificate,
    ...(freedom === "any order" && { depth: game.depth }),
    run: await run({ problem, policy, adversary, seed, warn }),
  };
}

function constructions<M extends Model>(
  target: Target<M>,
  freedom: Freedom,
): Landscape<M, WitnessedInput<M>> {
  const { problem, mutations } = target;
  const plain = singleInputs(target);
  const [most, adopted] = (freedom === "in order" ? [MOST_REQUESTS, SHORT] : [MOST_CHOSEN, MOST_CHOSEN]).map(
    (length) => Math.min(length, longestFor(target)),
  );
  return {
    ...plain,
    start: (random) =>
      byGroups(mutations, most).start(
        parseSetup(problem, { ...target.setup, ...mutations.setup?.(target.setup, random) }),
        random,
      ),
    adopt: ({ setup, requests }) => [{ setup, requests: requests.slice(0, adopted) }],
    movesAround: (input) => ({
      ...plain.movesAround(input),
      mutate: byGroups(mutations.around?.(input) ?? mutations, Math.max(most, input.requests.length)).mutate,
    }),
    measure: (input, warn) => measureSequence(target, freedom, input, warn),
    evaluate(candidate, least) {
      if (candidate.requests.length > longestFor(target)) return useless(candidate);
      try {
        const { value, cost } = playOut(target, freedom, candidate, least);
        // Of sequences that force the same, the shortest wins.
        const score = value - TOLERANCE * candidate.requests.length;
        return value < 0 ? useless(candidate, cost) : { candidate, ratio: value, score, cost };
      } catch (error) {
        if (error instanceof TooManyDecisions) return useless(candidate, 1000);
        throw withInput(error, problem.id, candidate);
      }
    },
  };
}

export const sequences = <M extends Model>(target: Target<M>): Landscape<M, WitnessedInput<M>> =>
  constructions(target, "in order");

export const choices = <M extends Model>(target: Target<M>): Landscape<M, WitnessedInput<M>> =>
  constructions(target, "any order");
