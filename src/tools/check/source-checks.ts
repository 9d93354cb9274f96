// The checks of what makes inputs: the adversaries and the mutations.
import { toJson } from "../../io/serialize.js";
import type { Entry } from "../../modelling/model.js";
import type { Adversary } from "../../simulator/adversary.js";
import { InstanceError, UnsupportedError } from "../../simulator/errors.js";
import { Feed } from "../../simulator/feed.js";
import { parseInstance, parseWholeRequest } from "../../simulator/instance.js";
import type { Candidate } from "../../simulator/parts/mutations.js";
import type { Model, Problem } from "../../simulator/problem.js";
import type { Seed } from "../../simulator/random.js";
import { playPlainly } from "../../simulator/run.js";
import { policiesFor, unwarned } from "./samples.js";
import { Flaw, play } from "./trial.js";

/** An adversary keeps the rules, its seed replays it, and so does the input that it leaves. */
export function checkAdversary(model: Entry, adversary: Adversary, given: object, seed: Seed): boolean {
  const { problem } = model;
  const feed = (): Feed<Model> => Feed.of(problem, adversary, given, seed);
  let setup: object;
  try {
    ({ setup } = feed());
  } catch (error) {
    // It needs another setup than the user's, or one that the user has yet to give.
    if (
      error instanceof UnsupportedError ||
      (error instanceof InstanceError && error.reason === "is missing")
    )
      return false;
    throw error;
  }
  const policies = policiesFor(model, setup).filter(
    (policy) => model.policies.length === 0 || model.policies.includes(policy),
  );
  for (const policy of policies) {
    const [first, again] = [0, 1].map(() => playPlainly({ problem, policy, seed }, feed()));
    const who = `adversary "${adversary.label}" against policy "${policy.label}"`;
    if (toJson([again.instance, again.solution]) !== toJson([first.instance, first.solution]))
      throw new Flaw(
        `${who} plays differently on the same seed: something is kept between runs, or calls Math.random`,
      );
    const instance = parseInstance(problem, JSON.parse(JSON.stringify(first.instance)), unwarned);
    const replayed = play({ problem, instance, seed }, policy);
    if (replayed.value !== first.value || toJson(replayed.solution) !== toJson(first.solution))
      throw new Flaw(
        `${who} has the value ${first.value}, but its saved input is played otherwise, to ${replayed.value}`,
      );
  }
  return policies.length > 0;
}

/** A search takes it on trust that each request is legal. */
export function checkMutated(problem: Problem, { setup, requests }: Candidate<Model>): boolean {
  for (const [index, request] of requests.entries()) {
    try {
      parseWholeRequest(problem, setup, request);
    } catch (error) {
      throw error instanceof InstanceError
        ? new Flaw(`the mutations make an illegal request ${index + 1}: ${error.message}`)
        : error;
    }
  }
  return true;
}
