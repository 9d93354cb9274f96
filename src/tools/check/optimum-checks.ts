import { nearlyEqual } from "../../base/numbers/rounding.js";
import { bestOf, everyPlay, isExhaustive, TooManyDecisions } from "../../modelling/exhaustive.js";
import { show } from "../../simulator/errors.js";
import type { Scored } from "../../simulator/events.js";
import { boundOptimum, Scales } from "../../simulator/optimum.js";
import type { Instance } from "../../simulator/problem.js";
import { provedEnd, scoreOf } from "../../simulator/values.js";
import { type Check, Flaw, play, type Trial } from "./trial.js";

/** An input with more steps than this is not tried by brute force. */
const BRUTE_FORCE_STEPS = 20_000;

/** Seconds for the optimum of a small input. A solver that needs more gives an interval, which is checked as that. */
const SECONDS = 0.05;

/** Two ways of finding one value may differ by this share. */
const AGREEMENT = 1e-9;

const enumerated = new WeakMap<Instance, Scored[] | undefined>();

/** What every sequence of listed decisions gives. Undefined if there is no list, or there are too many. */
export function allPlays({ problem, instance }: Trial): Scored[] | undefined {
  if (!problem.decisions || enumerated.has(instance)) return enumerated.get(instance);
  try {
    enumerated.set(instance, [...everyPlay(problem, instance, "online", BRUTE_FORCE_STEPS)]);
  } catch (error) {
    if (!(error instanceof TooManyDecisions)) throw error;
    enumerated.set(instance, undefined);
  }
  return enumerated.get(instance);
}

export function agree({ problem, instance }: Trial, one: number, other: number): boolean {
  return (
    Math.abs(one - other) <= AGREEMENT * Math.max(Math.abs(one), Math.abs(other)) ||
    nearlyEqual(one, other, new Scales(problem, instance).magnitude)
  );
}

export const isBetter = (trial: Trial, one: number, other: number): boolean =>
  (trial.problem.objective === "min" ? one < other : one > other) && !agree(trial, one, other);

/** The end of the optimum's interval that no solution may pass. */
export async function provedBound({ problem, instance }: Trial, timeLimit = 0): Promise<number> {
  return provedEnd(problem, await boundOptimum(problem, instance, { timeLimit }));
}

/** Brute force must not beat the solver's bound, with time or without. */
export const checkOptimum: Check = async (trial) => {
  const { problem, instance, bruteForce } = trial;
  const plays =
    bruteForce || isExhaustive(problem)
      ? undefined
      : allPlays(trial)?.filter(({ solution }) => !problem.augmented?.(instance, solution));
  const best: Partial<Scored> | undefined = bruteForce
    ? { value: bruteForce(instance) }
    : plays && bestOf(problem.objective, plays);
  if (best?.value === undefined) return false;
  for (const timeLimit of [SECONDS, 0]) {
    const { lower, upper } = await boundOptimum(problem, instance, { timeLimit });
    const [bound, reached] = problem.objective === "min" ? [lower, upper] : [upper, lower];
    const said = `${timeLimit === 0 ? "with no time to spend, " : ""}the solver says ${lower === upper ? lower : `${lower} to ${upper}`}`;
    if (isBetter(trial, best.value, bound))
      throw new Flaw(
        `the optimum loses to brute force: ${said}, but ${plays ? `the solution ${show(best.solution)} has` : "that finds"} ${best.value}`,
      );
    if (bruteForce && lower === upper && isBetter(trial, reached, best.value))
      throw new Flaw(
        `the optimum beats brute force, so one of them or the checker is wrong: ${said}, against ${best.value}`,
      );
  }
  return true;
};

/** Whatever a policy reaches, some sequence of listed decisions must reach too. So must the optimum, if a policy may play it. */
export const checkDecisions: Check = async (trial) => {
  const { problem, instance } = trial;
  const plays = allPlays(trial);
  if (!plays) return false;
  for (const policy of trial.policies) {
    const { value, solution } = play(trial, policy);
    if (!plays.some((each) => agree(trial, each.value, value)))
      throw new Flaw(
        `a legal decision is not listed: no sequence of listed ones has the value ${value}, which policy "${policy.label}" gets by ${show(solution)}`,
      );
  }
  const { solution } = await boundOptimum(problem, instance, { timeLimit: 0 });
  let value: number;
  try {
    value = scoreOf(problem, instance, solution, "online");
  } catch {
    return true;
  }
  const best = bestOf(problem.objective, plays).value;
  if (isBetter(trial, value, best))
    throw new Flaw(
      `a legal decision is not listed, or the checker lets a policy do what the referee does not: the listed ones reach ${best}, but ${show(solution)} has ${value}`,
    );
  return true;
};

/** A solution with a part missing or copied, as a careless solver or adversary may write it. */
function* spoilt(solution: unknown): Generator<unknown> {
  if (Array.isArray(solution) && solution.length > 0) {
    yield [];
    yield solution.slice(0, -1);
    for (const entry of new Set(solution)) yield solution.map(() => entry);
  } else if (typeof solution === "object" && solution !== null) {
    for (const [field, part] of Object.entries(solution))
      for (const changed of spoilt(part)) yield { ...solution, [field]: changed };
  }
}

/** The checker must refuse a spoilt solution, or else find it no better than the optimum. */
export const checkChecker: Check = async (trial) => {
  const { problem, instance } = trial;
  const { solution } = await boundOptimum(problem, instance, { timeLimit: 0 });
  const [bound, wrongs] = [await provedBound(trial), [...spoilt(solution)]];
  for (const wrong of wrongs) {
    let value: number;
    try {
      value = scoreOf(problem, instance, wrong, "offline");
    } catch {
      continue;
    }
    if (isBetter(trial, value, bound))
      throw new Flaw(
        `the checker gives ${show(wrong)} the value ${value}, beyond the solver's bound ${bound}, so one of the two is wrong`,
      );
  }
  return wrongs.length > 0;
};
