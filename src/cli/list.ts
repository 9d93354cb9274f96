import type { z } from "zod";
import { groupBy } from "../base/structures/lists.js";
import { loadModel } from "../library/models.js";
import type { Entry } from "../modelling/model.js";
import { problemIds } from "../models/catalog.js";
import { spellValue } from "../report/format.js";
import type { Player } from "../simulator/player.js";
import { fieldsOf } from "../simulator/schema.js";
import type { OutputFlags } from "./terminal/options.js";
import { Output, printWrapped } from "./terminal/output.js";

/** Each field with its default, or null where it has none. */
function defaultsOf(schema: z.ZodType): Record<string, unknown> {
  return Object.fromEntries(
    Object.entries(fieldsOf(schema)).map(([key, field]) => [key, field.safeParse(undefined).data ?? null]),
  );
}

function spell(defaults: Record<string, unknown>): string {
  return Object.entries(defaults)
    .map(([key, value]) => (value === null ? key : `${key}=${spellValue(value)}`))
    .join(", ");
}

function describe({ name, basis, summary, citation, schema }: Player) {
  return { name, basis, summary, citation, params: defaultsOf(schema) };
}

function describeModel({ problem, policies, adversaries, predictors }: Entry) {
  return {
    problem: problem.id,
    summary: problem.summary,
    objective: problem.objective,
    setup: defaultsOf(problem.setup),
    request: Object.keys(fieldsOf(problem.request)),
    policies: policies.map((policy) => ({ ...describe(policy), randomized: policy.randomized })),
    adversaries: adversaries.map((adversary) => ({ ...describe(adversary), adaptive: adversary.adaptive })),
    predictors: predictors?.map((predictor) => ({
      ...describe(predictor),
      clairvoyant: predictor.clairvoyant,
    })),
  };
}

type ModelDescription = ReturnType<typeof describeModel>;

function playersOf({ problem, policies, adversaries, predictors = [] }: ModelDescription) {
  return [
    ...policies.map(({ randomized, ...rest }) => ({
      problem,
      kind: randomized ? "randomized policy" : "policy",
      ...rest,
      params: spell(rest.params),
    })),
    ...adversaries.map(({ adaptive, ...rest }) => ({
      problem,
      kind: adaptive ? "adaptive adversary" : "adversary",
      ...rest,
      params: spell(rest.params),
    })),
    ...predictors.map(({ clairvoyant, ...rest }) => ({
      problem,
      kind: clairvoyant ? "clairvoyant predictor" : "predictor",
      ...rest,
      params: spell(rest.params),
    })),
  ];
}

function printOverview(models: readonly ModelDescription[]): void {
  const width = Math.max(...models.map(({ problem }) => problem.length)) + 2;
  for (const { problem, summary } of models) printWrapped(summary, problem.padEnd(width));
  console.log();
  printWrapped("hindsight list PROBLEM shows a problem's policies and adversaries.");
}

const HEADINGS: Record<string, string> = {
  policy: "Policies",
  adversary: "Adversaries",
  predictor: "Predictors",
};
const headingOf = ({ kind }: { kind: string }): string => HEADINGS[kind.slice(kind.lastIndexOf(" ") + 1)];

function printModel(model: ModelDescription, description?: string): void {
  printWrapped([model.problem, model.summary].filter(Boolean).join(": "));
  printWrapped(description ?? "");
  printWrapped(`setup: ${spell(model.setup) || "none"}; request: ${model.request.join(", ") || "no fields"}`);
  for (const players of groupBy(playersOf(model), headingOf)) {
    console.log(`\n${headingOf(players[0])}`);
    for (const { name, kind, basis, params, summary, citation } of players) {
      const traits = [...kind.split(" ").slice(0, -1), basis].filter(Boolean).join(", ");
      printWrapped([name, traits && `(${traits})`, params].filter(Boolean).join("  "), "  ");
      printWrapped([summary, citation && `(${citation})`].filter(Boolean).join(" "), "      ");
    }
  }
}

export async function list(id: string | undefined, flags: OutputFlags): Promise<number> {
  const entries = await Promise.all((id === undefined ? problemIds : [id]).map(loadModel));
  const models = entries.map(describeModel);
  if (flags.json || flags.csv) {
    const output = new Output<object>(flags, []);
    await output.fill(async () => {
      for (const row of flags.json ? models : models.flatMap(playersOf)) output.add(row);
    });
    return 0;
  }
  if (id === undefined) printOverview(models);
  else printModel(models[0], entries[0].problem.description);
  return 0;
}
