import { ChoicePolicy, offersResponses } from "../../modelling/games/choices.js";
import type { Entry } from "../../modelling/model.js";
import { InputError } from "../../simulator/errors.js";
import { hasParams } from "../../simulator/player.js";
import { definePolicy, type Policy } from "../../simulator/policy.js";
import type { Problem } from "../../simulator/problem.js";
import { expectGames } from "../engine/games/rules-of.js";

/** The policy that always takes the first of a model's decisions. */
export const firstChoices = (problem: Problem): Policy =>
  definePolicy(problem, {
    name: "first-decision",
    create: ({ setup }) => new ChoicePolicy(problem).start(setup),
  });

/** A search against every policy needs one all the same, to get inputs out of the model's adversaries, and to show a run. */
export function partnerIn({ problem, policies }: Entry, setup: object): Policy {
  expectGames(problem);
  if (problem.game?.isAbsolute)
    throw new InputError(
      `the game of ${problem.id} has no requests to choose, so there is nothing to search: use solve`,
    );
  const listed = policies.find(
    (policy) => !policy.randomized && hasParams(policy) && !policy.requires(setup),
  );
  if (listed || offersResponses(problem)) return listed ?? firstChoices(problem);
  throw new InputError(
    `${problem.id} needs decisions, or a deterministic policy, to be searched against all policies`,
  );
}
