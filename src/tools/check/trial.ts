import { listDecisions } from "../../modelling/games/choices.js";
import type { EndEvent, PlayEvent } from "../../simulator/events.js";
import { definePolicy, type Policy } from "../../simulator/policy.js";
import type { Decide, Instance, Model, Problem } from "../../simulator/problem.js";
import type { Seed } from "../../simulator/random.js";
import { playPlainly } from "../../simulator/run.js";

/** One small input, with what the checks need to try a model on it. */
export interface Trial<M extends Model = Model> {
  readonly problem: Problem<M>;
  readonly instance: Instance<M>;
  /** Those that apply to its setup. */
  readonly policies: readonly Policy<M>[];
  readonly seed: Seed;
  bruteForce?(instance: Instance<M>): number;
}

/** What a check throws when the model fails it. */
export class Flaw extends Error {}

/** Looks at one input, and says whether there was anything to compare. */
export type Check = (trial: Trial) => boolean | Promise<boolean>;

export function play(
  { problem, instance, seed }: Pick<Trial, "problem" | "instance" | "seed">,
  policy: Policy,
  onEvent?: (event: PlayEvent) => void,
): EndEvent {
  return playPlainly(
    { problem, policy, seed, emit: onEvent },
    { instance, source: "check", randomInput: false },
  );
}

/** A policy that plays as another does, through a function that may watch or change its decisions. */
export function wrapped(
  problem: Problem,
  policy: Policy,
  wrap: (decide: Decide<Model>, setup: object) => Decide<Model>,
): Policy {
  return definePolicy(problem, {
    name: policy.label,
    create: ({ setup, random }) => wrap(policy.start(setup, random), setup),
  });
}

/** Takes any listed decision. It lets a problem be checked before it has a policy. */
export const erratic = (problem: Problem): Policy =>
  definePolicy(problem, {
    name: "any listed decision",
    randomized: true,
    create:
      ({ setup, random }) =>
      (view) =>
        random.pick(listDecisions(problem, view, setup)),
  });
