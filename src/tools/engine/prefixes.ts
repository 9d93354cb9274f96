// Playing a run again, with an input that ends early.

import { from, take } from "rxjs";
import type { Adversary, Overhearing, Play } from "../../simulator/adversary.js";
import type { EndEvent, PlayEvent } from "../../simulator/events.js";
import { sealInstance } from "../../simulator/instance.js";
import { type Match, playMatch } from "../../simulator/match.js";
import { boundOptimum, quickOptimum } from "../../simulator/optimum.js";
import type { Model } from "../../simulator/problem.js";
import { type RunResult, resultOf } from "../../simulator/result.js";

/** The same adversary, with some methods of its generator replaced. */
export function withPlay(
  adversary: Adversary,
  changes: (play: Play<Model>) => Partial<Play<Model>>,
): Adversary {
  return {
    ...adversary,
    start(...given) {
      const play: Play<Model> & Partial<Overhearing<Model>> = adversary.start(...given);
      const [next, close] = [play.next.bind(play), play.return?.bind(play)];
      return { next, return: close, overhear: play.overhear, ...changes(play) } as unknown as Play<Model>;
    },
  };
}

/** The same match with an input that ends after so many moves. */
export function cutShort(match: Match, moves: number): Match {
  if ("input" in match) {
    const { instance, source } = match.input;
    const prefix = { setup: instance.setup, requests: instance.requests.slice(0, moves) };
    return {
      ...match,
      input: { instance: sealInstance(match.problem, prefix, () => {}), source, randomInput: false },
    };
  }
  const { open } = match.adversary;
  if (open)
    return {
      ...match,
      adversary: { ...match.adversary, open: (...given) => from(open(...given)).pipe(take(moves)) },
    };
  const adversary = withPlay(match.adversary, (play) => {
    let left = moves;
    return { next: (answer) => (left-- > 0 ? play.next(answer) : { done: true, value: undefined }) };
  });
  return { ...match, adversary };
}

/** A player's own printing belongs to the real run, and would drown in that of its replays. */
export function quietly<T>(work: () => T): T {
  const { log, info, warn, error, debug } = console;
  const mute = (): void => {};
  Object.assign(console, { log: mute, info: mute, warn: mute, error: mute, debug: mute });
  try {
    return work();
  } finally {
    Object.assign(console, { log, info, warn, error, debug });
  }
}

/**
 * Undefined if the work throws. A model need not allow an input that is cut short, as with a size left open; its solver may
 * refuse one, or not answer at once. None of that is a fault of the real run.
 */
export function ifPossible<T>(work: () => T): T | undefined {
  try {
    return quietly(work);
  } catch {
    return undefined;
  }
}

/** The run if the input ended after so many moves, unless the policy's draws cannot be had again. */
export function endAfter(
  match: Match,
  moves: number,
  onEvent?: (event: PlayEvent) => void,
): EndEvent | undefined {
  const end = ifPossible(() => playMatch(cutShort(match, moves), onEvent));
  return end?.unseeded && !match.unseeded ? undefined : end;
}

/** Against the optimum's cheap bounds. */
export const quickResult = (end: EndEvent): RunResult | undefined =>
  ifPossible(() => resultOf(end, quickOptimum(end.problem, end.instance, end.witness)));

/** What a transcript and a report spend on the optima of one run's prefixes. */
export const PREFIX_SECONDS = 1;

/**
 * Gives results for the prefixes of one run, with so many seconds for all the optima that their cheap bounds leave open. A result
 * is exact, or has just the cheap bounds: what a solver gets to in between depends on the machine.
 */
export function prefixSolver(seconds: number): (end: EndEvent) => RunResult | undefined {
  let [left, tooLong] = [seconds, Infinity];
  return (end) => {
    const [quick, { length }, start] = [quickResult(end), end.instance.requests, performance.now()];
    if (!quick || quick.optimum.lower === quick.optimum.upper || left <= 0 || length >= tooLong) return quick;
    const found = ifPossible(() =>
      boundOptimum(end.problem, end.instance, { timeLimit: Math.min(left, seconds / 4) }, end.witness),
    );
    left -= (performance.now() - start) / 1000;
    // A solver that answers later cannot be waited for.
    if (found instanceof Promise) [left] = [0, found.catch(() => {})];
    else if (found && found.lower === found.upper) return ifPossible(() => resultOf(end, found)) ?? quick;
    tooLong = length;
    return quick;
  };
}
