// A word on the real referee, and against the problem's own solver.
import { dequal } from "dequal";
import { TooManyDecisions } from "../../modelling/exhaustive.js";
import { InputError } from "../../simulator/errors.js";
import type { EndEvent } from "../../simulator/events.js";
import { parseInstance } from "../../simulator/instance.js";
import { boundOptimum, type Optimum } from "../../simulator/optimum.js";
import type { Policy } from "../../simulator/policy.js";
import type { Instance } from "../../simulator/problem.js";
import { createRandom, DEFAULT_SEED, type Seed } from "../../simulator/random.js";
import { playPlainly } from "../../simulator/run.js";
import type { Board } from "./board.js";
import { randomWord, type Word } from "./words.js";

/** A solver that takes more milliseconds for one input gets no longer ones. */
const SLOW = 400;

/** A solver that takes this length in its stride is taken to be polynomial. */
const LONG = 200;

export function instanceOf({ problem, alphabet: { setup }, rules }: Board, word: Word): Instance {
  const requests = rules.requestsOf(word);
  const instance = parseInstance(problem, { setup, requests }, { warn: () => {} });
  if (dequal(instance.requests, requests)) return instance;
  throw new InputError(`${problem.id} changes an input as it prepares it, which no finite state follows`);
}

export const playWord = (board: Board, policy: Policy, word: Word, seed: Seed = DEFAULT_SEED): EndEvent =>
  playPlainly(
    { problem: board.problem, policy, seed },
    { instance: instanceOf(board, word), source: "the worst input", randomInput: false },
  );

/** Undefined where the default solver has too many sequences of decisions to try. */
export async function optimumOn(
  board: Board,
  instance: Instance,
  timeLimit = 0,
): Promise<Optimum | undefined> {
  try {
    return await boundOptimum(board.problem, instance, { timeLimit });
  } catch (error) {
    if (error instanceof TooManyDecisions) return undefined;
    throw error;
  }
}

async function measureReach(board: Board): Promise<number> {
  const random = createRandom(1, "reach");
  let reached = 0;
  for (let length = 1; length <= LONG; length += length < 25 ? 1 : Math.ceil(length / 4)) {
    const instance = instanceOf(board, randomWord(board.letters, length, random));
    const isQuick = async (): Promise<boolean | undefined> => {
      const started = performance.now();
      return (await optimumOn(board, instance)) && performance.now() - started < SLOW;
    };
    // A first try may have waited for a solver to load.
    if (!((await isQuick()) || (await isQuick()))) return reached;
    reached = length;
  }
  return Infinity;
}

const reaches = new WeakMap<object, Promise<number>>();

/** The longest word that the problem's solver is given. A user's may be a brute force that knows no time limit. */
export function reachOf(board: Board): Promise<number> {
  if (!reaches.has(board.alphabet)) reaches.set(board.alphabet, measureReach(board));
  return reaches.get(board.alphabet) as Promise<number>;
}
