// What a report needs in order to let its reader play against an adversary: where the code is, and the best response as data.

import { realpathSync } from "node:fs";
import { type Home, homeOf } from "../../io/homes.js";
import type { Scenario } from "../../modelling/claim.js";
import { offersResponses } from "../../modelling/games/choices.js";
import type { Entry } from "../../modelling/model.js";
import type { Adversary } from "../../simulator/adversary.js";
import type { Policy } from "../../simulator/policy.js";
import type { Model } from "../../simulator/problem.js";
import { type Seed, trialSeed } from "../../simulator/random.js";
import { commandOf, nameOf, scenarioFlags } from "./commands.js";
import { decisionsOf } from "./decisions.js";
import { fileSpec, storedSpec } from "./players.js";

/** Where a page finds an adversary: in a claim of the model, among the model's own, or in a user's file. */
export type AdversaryAddress =
  | { readonly claim: { readonly id: string; readonly isAsTested: boolean } }
  | { readonly spec: string }
  | { readonly path: string; readonly name: string; readonly params?: string };

/** A game for a page, as plain data. */
export interface Playable {
  readonly home: Home;
  readonly address: AdversaryAddress;
  readonly adversary: string;
  readonly setup?: object;
  /** The seeds that the reader can try, each with the decisions of the best response, if one is known. */
  readonly draws: readonly { readonly seed: Seed; readonly best?: readonly unknown[] }[];
  /** Whether no response does better than that. */
  readonly isBestProved?: boolean;
  /** The ratio that the adversary is said to force; or the cost, if that is what counts. */
  readonly bound?: number;
  readonly isAbsolute?: boolean;
  /** The command that plays this adversary, but for its policy and its seed. */
  readonly command?: string;
}

interface PlayableOptions extends Pick<Playable, "isBestProved" | "bound" | "isAbsolute"> {
  /** How the command line names the adversary, if it can. */
  readonly spec?: string;
  readonly claim?: Extract<AdversaryAddress, { claim: object }>["claim"];
  readonly seed: Seed;
  readonly isRandom: boolean;
  readonly best?: Policy;
}

/** The seeds that are offered for an adversary that draws at random. */
const SEEDS = 6;

async function addressOf(spec: string, listed: readonly Adversary[]): Promise<AdversaryAddress | undefined> {
  if (storedSpec(spec)) return undefined;
  const file = fileSpec(spec, listed);
  if (!file) return { spec };
  const { chooseExport, importUserModule, isOfKind } = await import("../../io/user-module.js");
  const { path, exported, params } = file;
  const name = chooseExport(path, await importUserModule(path), "adversary", isOfKind("adversary"), exported);
  return { path: realpathSync(path), name, params };
}

/** Undefined if a page could not load the model or the adversary, or if the model cannot say what a policy may do. */
export async function playableOf(
  model: Entry,
  scenario: Scenario<Model>,
  { spec, claim, seed, isRandom, best, ...stakes }: PlayableOptions,
): Promise<Playable | undefined> {
  const home = homeOf(model);
  const address =
    claim !== undefined
      ? { claim }
      : spec === undefined
        ? undefined
        : await addressOf(spec, model.adversaries);
  if (!home || !address || !offersResponses(model.problem)) return undefined;
  const seeds = Array.from({ length: isRandom ? SEEDS : 1 }, (_, draw) => trialSeed(seed, draw));
  return {
    home,
    address,
    adversary: scenario.adversary.label,
    setup: scenario.setup,
    draws: seeds.map((each) => ({
      seed: each,
      best: best && decisionsOf({ problem: model.problem, policy: best, ...scenario, seed: each }),
    })),
    ...stakes,
    command: spec && commandOf("run", nameOf(model), ...scenarioFlags(model, spec, scenario)),
  };
}
