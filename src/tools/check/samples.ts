import { mutationsFor } from "../../modelling/default-mutations.js";
import { ChoicePolicy } from "../../modelling/games/choices.js";
import type { Entry } from "../../modelling/model.js";
import { Foul, InputError, RuleViolation } from "../../simulator/errors.js";
import { Feed } from "../../simulator/feed.js";
import { parseInstance, parseSetup } from "../../simulator/instance.js";
import type { Candidate } from "../../simulator/parts/mutations.js";
import { isInherited } from "../../simulator/player.js";
import type { Policy } from "../../simulator/policy.js";
import type { Instance, Model, Problem } from "../../simulator/problem.js";
import { createRandom, type Seed } from "../../simulator/random.js";
import { playPlainly } from "../../simulator/run.js";
import { fieldsOf } from "../../simulator/schema.js";
import { erratic, play } from "./trial.js";

/** Most inputs are so short that brute force gets through them. One in ten is longer, for the faults that need that. */
const [SHORT, LONG] = [8, 40];
const MUTATED = 200;
const STEPS_APART = 4;

export const unwarned = { warn: (): void => {} };

/** Undefined in place of bad input, or of a broken rule. */
export function unlessRefused<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch (error) {
    if (error instanceof InputError || error instanceof RuleViolation || error instanceof Foul)
      return undefined;
    throw error;
  }
}

/** Those that a variant has from its original need not keep its rules, so they serve only where there is no other. */
export function policiesFor({ problem, policies }: Entry, setup: object): Policy[] {
  const applying = policies.filter((policy) => policy.requires(setup) === undefined);
  const own = [
    ...applying.filter((policy) => !isInherited(policy, problem)),
    ...(problem.decisions ? [erratic(problem)] : []),
    ...(problem.anyPolicy && policies.length === 0 ? [new ChoicePolicy(problem).policy("anyPolicy")] : []),
  ];
  return own.length > 0 ? own : applying;
}

/** The policies to try on one input, with all inherited ones that are legal on it. */
export function policiesOn(model: Entry, instance: Instance, seed: Seed): Policy[] {
  const { problem } = model;
  const inherited = model.policies.filter((policy) => isInherited(policy, problem));
  return [
    ...policiesFor(model, instance.setup).filter((policy) => !inherited.includes(policy)),
    ...inherited.filter((policy) => unlessRefused(() => play({ problem, instance, seed }, policy))),
  ];
}

/**
 * The setups to try, each under the user's fields: the defaults, those that the adversaries choose, and the first of these
 * with a number made small, as a short input reaches no large price or capacity.
 */
export function setupsOf({ problem, adversaries }: Entry, given: object, seed: Seed): object[] {
  const usual = [
    unlessRefused(() => parseSetup(problem, given)),
    ...adversaries.map((adversary) => unlessRefused(() => Feed.of(problem, adversary, given, seed).setup)),
  ].filter((setup) => setup !== undefined);
  const small = Object.keys(fieldsOf(problem.setup)).flatMap((field) =>
    [2, 3].map((value) =>
      unlessRefused(() => parseSetup(problem, { ...usual[0], [field]: value, ...given })),
    ),
  );
  const setups = [...usual, ...small];
  return [...new Map(setups.flatMap((setup) => (setup ? [[JSON.stringify(setup), setup]] : []))).values()];
}

/** A walk of the mutations under each setup, as a search takes it. Empty for a problem that cannot be searched. */
export function mutated(problem: Problem, setups: readonly object[], seed: Seed): Candidate<Model>[] {
  const mutations = unlessRefused(() => mutationsFor(problem));
  if (!mutations || setups.length === 0) return [];
  const random = createRandom(seed, "check");
  return Array.from({ length: MUTATED }, () => {
    const given = random.pick(setups);
    let candidate = mutations.start(
      parseSetup(problem, { ...given, ...mutations.setup?.(given, random) }),
      random,
    );
    for (let step = 0; step < STEPS_APART; step++) candidate = mutations.mutate(candidate, random);
    return candidate;
  });
}

/** What each adversary plays against one policy. A fault is left for the check of the adversaries to report. */
function played(model: Entry, given: object, seed: Seed): Instance[] {
  const { problem } = model;
  return model.adversaries.flatMap((adversary) => {
    try {
      const feed = Feed.of(problem, adversary, given, seed);
      const [policy] = policiesFor(model, feed.setup);
      return policy ? [playPlainly({ problem, policy, seed }, feed).instance] : [];
    } catch {
      return [];
    }
  });
}

/** Whether the referee lets the adversary send this input. Any other fault is for the checks to find. */
function isPlayable(model: Entry, instance: Instance, seed: Seed): boolean {
  const [policy] = policiesFor(model, instance.setup);
  try {
    if (policy) play({ problem: model.problem, instance, seed }, policy);
    return true;
  } catch (error) {
    return !(error instanceof Foul);
  }
}

/** Legal beginnings, each once: two of each input that the mutations made, and all short ones of each that was played. */
export function samplesOf(
  model: Entry,
  made: readonly Candidate<Model>[],
  given: object,
  seed: Seed,
): Instance[] {
  const samples = new Map<string, Instance>();
  const take = ({ setup, requests }: Candidate<Model>, lengths: readonly number[]): void => {
    for (const length of lengths) {
      const instance = unlessRefused(() =>
        parseInstance(model.problem, { setup, requests: requests.slice(0, length) }, unwarned),
      );
      if (instance && isPlayable(model, instance, seed)) samples.set(JSON.stringify(instance), instance);
    }
  };
  for (const [index, input] of made.entries()) take(input, [index % SHORT, index % 10 === 0 ? LONG : SHORT]);
  for (const input of played(model, given, seed)) take(input, [...Array(SHORT + 1).keys(), LONG]);
  return [...samples.values()];
}
