// What a claim's page shows beside the verdict. None of it has a say in that.

import { relative } from "node:path";
import { homeOf } from "../../io/homes.js";
import { shellWord } from "../../io/shell.js";
import type { Claim, PredictedScenario } from "../../modelling/claim.js";
import type { Entry } from "../../modelling/model.js";
import { offlineFieldsOf, onlineSetupOf } from "../../simulator/offline.js";
import type { Player } from "../../simulator/player.js";
import type { Model } from "../../simulator/problem.js";
import { DEFAULT_SEED, type Seed } from "../../simulator/random.js";
import { type Drawing, drawingOf, SPARING } from "../drawing/drawing.js";
import { listedAs } from "../engine/players.js";
import type { RefutationRecord } from "../refute/refutation.js";
import type { StrategyTree } from "../refute/tree.js";
import { type Bench, type Evidence, play } from "./bench.js";
import type { Gallery, Showpiece } from "./gallery.js";
import { opponents } from "./lower-bounds.js";
import { bestReply } from "./responses.js";
import type { Tested } from "./test-claim.js";

export interface Exhibit {
  /** The problem, in a line and in a few sentences. */
  readonly summary: string;
  readonly description?: string;
  /** The rules of the policies that the claim names, and of its construction. */
  readonly players: readonly Pick<Player, "label" | "summary">[];
  readonly idea?: string;
  /** The idea of the input that is drawn, where that is not the claim's own construction. */
  readonly inputIdea?: string;
  readonly tree?: StrategyTree;
  readonly outcomes?: RefutationRecord["outcomes"];
  /** The commands that test the claim, play the run that is drawn, and make the tree. */
  readonly commands: { readonly test: string; readonly run?: string; readonly refute?: string };
}

/** A page holds a smaller tree than a report on one adversary does. */
const TREE = { plays: 400, timeLimit: 0 };

/** Every prefix of a run of some fifty requests. */
const DETAIL = { ...SPARING, shapes: 3000, requests: 30_000 };

function nameOf(model: Entry): string {
  const home = homeOf(model);
  if (!home || "module" in home) return home ? model.problem.id : "MODEL.ts";
  return relative(".", home.path) + (home.name === "default" ? "" : `#${home.name}`);
}

const commandOf = (...words: string[]): string => ["hindsight", ...words].map(shellWord).join(" ");

const seedFlag = (seed: Seed = DEFAULT_SEED): string[] =>
  seed === DEFAULT_SEED ? [] : ["--seed", String(seed)];

/** Undefined for an adversary that has no name on the command line. */
async function flagsOf(
  model: Entry,
  { adversary, setup = {}, predictor }: PredictedScenario<Model>,
): Promise<string[] | undefined> {
  const spec = await listedAs(adversary, model);
  const asFlags = (flag: string, fields: object = {}): string[] =>
    Object.entries(fields).flatMap(([key, value]) =>
      value === undefined
        ? []
        : [flag, `${key}=${typeof value === "string" ? value : JSON.stringify(value)}`],
    );
  return spec === undefined
    ? undefined
    : [
        "--adversary",
        spec,
        ...asFlags("--set", onlineSetupOf(model.problem, setup)),
        ...asFlags("--offline-set", offlineFieldsOf(model.problem, setup)),
        ...(predictor ? ["--predictor", predictor.label] : []),
      ];
}

async function runCommand(model: Entry, { scenario, policy, run }: Showpiece): Promise<string | undefined> {
  const [flags, spec] = [
    scenario && (await flagsOf(model, scenario)),
    policy && (await listedAs(policy, model)),
  ];
  return (
    flags &&
    spec &&
    commandOf("run", nameOf(model), ...flags, "--policy", spec, ...seedFlag(run.seed), "--trace")
  );
}

/** Plays the size at which a claim asks to be shown. Returns the replies to show, if it is about all policies. */
async function illustrate(
  bench: Bench<Model>,
  claim: Exclude<Claim, { kind: "quoted" }>,
  faced: Evidence["faced"],
): Promise<Evidence["faced"]> {
  const { shown: scenario } = claim;
  if (!scenario) return faced;
  const named = claim.kind === "upper-bound" ? [claim.policy] : claim.policies;
  // A growth is shown at this size and no other.
  if (claim.kind === "growth") bench.gallery?.clear();
  for (const policy of named ?? opponents(bench, scenario))
    for await (const _ of play(bench, policy, scenario));
  const isAbsolute = "isAbsolute" in claim && claim.isAbsolute;
  const effort = bench.effort === "thorough" ? "thorough" : "quick";
  return faced && { scenario, result: await bestReply({ ...bench, effort }, { ...scenario, isAbsolute }) };
}

export async function exhibitOf(
  model: Entry,
  bench: Bench<Model> & { readonly gallery: Gallery },
  claim: Claim,
  tested: Tested,
  file?: string,
): Promise<{ exhibit: Exhibit; drawing?: Drawing }> {
  const { problem, seed, effort, gallery } = bench;
  const { summary, description } = problem;
  const test = commandOf(
    "reproduce",
    nameOf(model),
    "--claim",
    claim.id,
    ...(file === undefined ? [] : ["--input", file]),
    ...seedFlag(seed),
    // A failure must show again, so its command has the same searches.
    ...(effort === "thorough" || (effort === "quick" && tested.outcome.verdict === "failed")
      ? [`--${effort}`]
      : []),
  );
  if (claim.kind === "quoted") return { exhibit: { summary, description, players: [], commands: { test } } };

  const { measured, verdict } = tested.outcome;
  // A claim that fails is shown where it does.
  const faced = verdict === "failed" ? tested.faced : await illustrate(bench, claim, tested.faced);
  const piece = gallery.pick(claim, measured as number, verdict === "failed");
  const construction =
    claim.kind === "upper-bound"
      ? undefined
      : (claim.kind === "growth" ? claim.scenario(claim.sizes[0]) : claim).adversary;
  const policies = claim.kind === "upper-bound" ? [claim.policy] : faced ? [] : (claim.policies ?? []);
  const flags = faced && (await flagsOf(model, faced.scenario));
  return {
    drawing: piece && drawingOf(problem, piece.run, DETAIL),
    exhibit: {
      summary,
      description,
      players: [...(construction ? [{ ...construction, label: construction.name }] : []), ...policies].map(
        ({ label, summary }) => ({ label, summary }),
      ),
      idea: construction?.idea,
      inputIdea: construction ? undefined : piece?.scenario?.adversary.idea,
      tree: await faced?.result.tree?.(TREE),
      outcomes: faced?.result.outcomes,
      commands: {
        test,
        run: piece && (await runCommand(model, piece)),
        refute:
          flags && commandOf("refute", nameOf(model), ...flags, ...seedFlag(seed), "--report", "tree.html"),
      },
    },
  };
}
