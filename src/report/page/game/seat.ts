// The model and the adversary of a game, from the code that is bundled for the page.
import { type Scenario, shownScenarioOf } from "../../../modelling/claim.js";
import { type Entry, modelIn } from "../../../modelling/model.js";
import type { Adversary } from "../../../simulator/adversary.js";
import { Feed } from "../../../simulator/feed.js";
import { definePolicy, type Policy } from "../../../simulator/policy.js";
import type { Model, Problem } from "../../../simulator/problem.js";
import type { Seed } from "../../../simulator/random.js";
import { fromList, withParams } from "../../../tools/engine/listed-players.js";
import type { GameData } from "../data.js";

export type BundledModules = readonly (() => Promise<Record<string, unknown>>)[];

/** The name under which the best response guides a play. No policy's label is empty. */
export const BEST = "";

/** Beside `anyPolicy`, a list of decisions is only a part of what a policy can do. */
export const isListed = ({ anyPolicy }: Problem): boolean => anyPolicy === undefined;

/** What the reader sits down to, on one of the game's seeds. */
export interface Seat extends Scenario<Model> {
  readonly problem: Problem;
  readonly seed: Seed;
  /** The policies that can play in the reader's place, by their labels. */
  readonly guides: ReadonlyMap<string, Policy>;
}

async function scenarioOf(
  model: Entry,
  { address, setup }: GameData,
  modules: BundledModules,
): Promise<Scenario<Model>> {
  if ("spec" in address)
    return { adversary: fromList(address.spec, "adversary", model.adversaries, model.problem), setup };
  if ("module" in address)
    return {
      adversary: withParams((await modules[address.module]())[address.name] as Adversary, address.params),
      setup,
    };
  const claim = (await model.claims()).find(({ id }) => id === address.claim.id);
  if (claim?.kind === "lower-bound" || claim?.kind === "growth")
    return shownScenarioOf(address.claim.isAsTested ? { ...claim, shown: undefined } : claim);
  throw new Error(`the model has no construction for the claim ${address.claim.id}`);
}

const following = (problem: Problem, decisions: readonly unknown[]): Policy =>
  definePolicy(problem, {
    name: "the best response",
    create() {
      let step = 0;
      return () => structuredClone(decisions[step++]);
    },
  });

export async function seatsOf(game: GameData, modules: BundledModules): Promise<Seat[]> {
  const model = modelIn(await modules[game.model.module](), game.model.name);
  const [{ problem }, { adversary, setup }] = [model, await scenarioOf(model, game, modules)];
  return game.draws.map(({ seed, best }) => {
    const played = Feed.of(problem, adversary, setup, seed).setup;
    const policies = model.policies.filter((policy) => policy.requires(played) === undefined);
    const guides = new Map(policies.map((policy) => [policy.label, policy]));
    if (best) guides.set(BEST, following(problem, best));
    return { problem, adversary, setup, seed, guides };
  });
}
