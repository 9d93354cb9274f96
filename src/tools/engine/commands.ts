// The command lines that a report shows beside its figures.

import { relative } from "node:path";
import { homeOf } from "../../io/homes.js";
import { shellWord } from "../../io/shell.js";
import type { PredictedScenario } from "../../modelling/claim.js";
import type { Entry } from "../../modelling/model.js";
import { offlineFieldsOf, onlineSetupOf } from "../../simulator/offline.js";
import type { Model } from "../../simulator/problem.js";
import { DEFAULT_SEED, type Seed } from "../../simulator/random.js";

export function nameOf(model: Entry): string {
  const home = homeOf(model);
  if (!home || "module" in home) return home ? model.problem.id : "MODEL.ts";
  return relative(".", home.path) + (home.name === "default" ? "" : `#${home.name}`);
}

export const commandOf = (...words: string[]): string => ["hindsight", ...words].map(shellWord).join(" ");

export const seedFlag = (seed: Seed = DEFAULT_SEED): string[] =>
  seed === DEFAULT_SEED ? [] : ["--seed", String(seed)];

const asFlags = (flag: string, fields: object = {}): string[] =>
  Object.entries(fields).flatMap(([key, value]) =>
    value === undefined ? [] : [flag, `${key}=${typeof value === "string" ? value : JSON.stringify(value)}`],
  );

/** `spec` names the adversary. */
export const scenarioFlags = (
  { problem }: Entry,
  spec: string,
  { setup = {}, predictor }: Omit<PredictedScenario<Model>, "adversary">,
): string[] => [
  "--adversary",
  spec,
  ...asFlags("--set", onlineSetupOf(problem, setup)),
  ...asFlags("--offline-set", offlineFieldsOf(problem, setup)),
  ...(predictor ? ["--predictor", predictor.label] : []),
];
