// What a claim's page shows beside the verdict. None of it has a say in that.

import { type Claim, type Scenario, shownScenarioOf } from "../../modelling/claim.js";
import { offersResponses } from "../../modelling/games/choices.js";
import type { Entry } from "../../modelling/model.js";
import { matchOf, playMatch } from "../../simulator/match.js";
import type { Player } from "../../simulator/player.js";
import type { Model } from "../../simulator/problem.js";
import { DEFAULT_SEED } from "../../simulator/random.js";
import { type Drawing, drawingOf } from "../drawing/drawing.js";
import { commandOf, nameOf, scenarioFlags, seedFlag } from "../engine/commands.js";
import { type Playable, playableOf } from "../engine/playable.js";
import { listedAs } from "../engine/players.js";
import { cutShort, ifPossible, quickResult } from "../engine/prefixes.js";
import { commanded } from "../engine/run-command.js";
import type { RefutationRecord } from "../refute/refutation.js";
import type { StrategyTree } from "../refute/tree.js";
import { type Bench, type Evidence, play } from "./bench.js";
import { type Gallery, READABLE, type Showpiece } from "./gallery.js";
import { opponents } from "./lower-bounds.js";
import { bestReply } from "./responses.js";
import type { Tested } from "./test-claim.js";

export interface Exhibit {
  /** The problem, in a line and in a few sentences, and its usual names. */
  readonly summary: string;
  readonly description?: string;
  readonly knownAs?: readonly string[];
  /** The rules of the policies that the claim names, and of its construction. */
  readonly players: readonly Pick<Player, "label" | "summary">[];
  readonly idea?: string;
  /** The idea of the input that is drawn, where that is not the claim's own construction. */
  readonly inputIdea?: string;
  /** Whether the run that is drawn is near the bound, is not, or is only the beginning of a long one. */
  readonly drawn?: "near" | "far" | "beginning";
  readonly game?: Playable;
  readonly tree?: StrategyTree;
  /** The best response at the size of the game. */
  readonly best?: Pick<RefutationRecord, "adversary" | "ratio" | "value" | "exhaustive" | "randomized">;
  readonly isAbsolute?: boolean;
  readonly outcomes?: RefutationRecord["outcomes"];
  /** The commands that test the claim, play the run that is drawn, and search for responses. */
  readonly commands: { readonly test: string; readonly run?: string; readonly refute?: string };
}

type RunClaim = Exclude<Claim, { kind: "quoted" }>;

type GalleryBench = Bench<Model> & { readonly gallery: Gallery };

/** A page holds a smaller tree than a report on one adversary does. */
const TREE = { plays: 400, timeLimit: 0 };

/** Every prefix of a run of some fifty requests. */
const DETAIL = { shapes: 3000, requests: 30_000, seconds: 0.4 };

/** The requests that are drawn of an upper bound's input, where all are too long to be read. */
const BEGINNING = 16;

/** The samples of a distribution among which one is picked to be drawn. */
const SAMPLES = 8;

async function playAll(bench: Bench<Model>, claim: RunClaim, scenario: Scenario<Model>): Promise<void> {
  const named = claim.kind === "upper-bound" ? [claim.policy] : claim.policies;
  for (const policy of named ?? opponents(bench, scenario))
    for await (const _ of play(bench, policy, scenario));
}

/** Plays the size at which a claim asks to be shown. Returns the responses to show, if it is about all policies. */
async function illustrate(
  bench: GalleryBench,
  claim: RunClaim,
  faced: Evidence["faced"],
): Promise<Evidence["faced"]> {
  const { shown: scenario } = claim;
  if (!scenario) return faced;
  // A growth is shown at this size and no other.
  if (claim.kind === "growth") bench.gallery.clear();
  await playAll(bench, claim, scenario);
  const isAbsolute = "isAbsolute" in claim && claim.isAbsolute;
  const effort = bench.effort === "thorough" ? "thorough" : "quick";
  return faced && { scenario, result: await bestReply({ ...bench, effort }, { ...scenario, isAbsolute }) };
}

async function showpieceOf(
  bench: GalleryBench,
  claim: RunClaim,
  fails: boolean,
  faced: Evidence["faced"],
): Promise<(Showpiece & Pick<Exhibit, "drawn">) | undefined> {
  // A distribution that has met every response has not been sampled.
  if (faced && !bench.gallery.pick(claim, fails))
    for await (const _ of play(bench, faced.result.reply, { ...faced.scenario, trials: SAMPLES }));
  const piece = bench.gallery.pick(claim, fails);
  const match = piece && matchOf(bench.problem, piece.run);
  if (!piece || !match || fails || claim.kind !== "upper-bound" || piece.run.requests <= READABLE)
    return piece && { ...piece, drawn: piece.isNear ? "near" : "far" };
  const run = ifPossible(() => quickResult(playMatch(cutShort(match, BEGINNING))));
  return run
    ? { run, isNear: false, drawn: "beginning" }
    : { ...piece, drawn: piece.isNear ? "near" : "far" };
}

async function gameOf(
  model: Entry,
  bench: Bench<Model>,
  claim: RunClaim,
  tested: Tested,
  faced: Evidence["faced"],
  isRandom: boolean,
): Promise<Playable | undefined> {
  if (claim.kind === "upper-bound" || !offersResponses(model.problem)) return undefined;
  // A claim that fails is played at the size at which it does.
  const isAsTested = !claim.shown || tested.outcome.verdict === "failed";
  const scenario = shownScenarioOf(isAsTested ? { ...claim, shown: undefined } : claim);
  return playableOf(model, scenario, {
    claim: { id: claim.id, isAsTested },
    spec: await listedAs(scenario.adversary, model),
    seed: bench.seed ?? DEFAULT_SEED,
    isRandom,
    best: faced?.result.reply,
    isBestProved: faced?.result.exhaustive,
    isAbsolute: claim.kind === "lower-bound" && claim.isAbsolute,
    bound:
      faced && claim.kind === "lower-bound" && tested.outcome.verdict === "failed"
        ? tested.outcome.replies?.bound
        : undefined,
  });
}

/** With the optimum that the game finds for it, where the search has left that open. */
async function bestOf(
  model: Entry,
  { scenario, result }: NonNullable<Evidence["faced"]>,
): Promise<Exhibit["best"]> {
  const { adversary, value, exhaustive, randomized, fault, run } = result;
  const isOpen = run && !randomized && !exhaustive && result.ratio.lower < result.ratio.upper;
  const { ratio } = isOpen ? await commanded(model, run, scenario) : result;
  return fault ? undefined : { adversary, ratio, value, exhaustive, randomized };
}

export async function exhibitOf(
  model: Entry,
  bench: GalleryBench,
  claim: Claim,
  tested: Tested,
  file?: string,
): Promise<{ exhibit: Exhibit; drawing?: Drawing }> {
  const { problem, seed, effort } = bench;
  const { summary, description, knownAs } = problem;
  const fails = tested.outcome.verdict === "failed";
  const test = commandOf(
    ...["reproduce", nameOf(model), "--claim", claim.id],
    ...(file === undefined ? [] : ["--input", file]),
    ...seedFlag(seed),
    ...(bench.timeLimit ? ["--time-limit", String(bench.timeLimit)] : []),
    // A longer search may find another figure, so the command has the same searches.
    ...(effort === "thorough" || effort === "quick" ? [`--${effort}`] : []),
  );
  if (claim.kind === "quoted")
    return { exhibit: { summary, description, knownAs, players: [], commands: { test } } };

  // A claim that fails is shown where it does.
  const faced = fails ? tested.faced : await illustrate(bench, claim, tested.faced);
  const piece = await showpieceOf(bench, claim, fails, faced);
  const { command, ...run } = piece
    ? await commanded(model, piece.run, piece.scenario)
    : { command: undefined };
  const drawing = "instance" in run ? drawingOf(problem, run, DETAIL) : undefined;
  const construction = claim.kind === "upper-bound" ? undefined : shownScenarioOf(claim).adversary;
  const policies = claim.kind === "upper-bound" ? [claim.policy] : faced ? [] : (claim.policies ?? []);
  const spec = faced && (await listedAs(faced.scenario.adversary, model));
  const flags = faced && spec && scenarioFlags(model, spec, faced.scenario);
  const { result } = faced ?? {};
  return {
    drawing: drawing && { ...drawing, command },
    exhibit: {
      summary,
      description,
      knownAs,
      players: [...(construction ? [{ ...construction, label: construction.name }] : []), ...policies].map(
        ({ label, summary }) => ({ label, summary }),
      ),
      idea: construction?.idea,
      inputIdea: construction ? undefined : piece?.scenario?.adversary.idea,
      drawn: piece?.drawn,
      game: await gameOf(
        model,
        bench,
        claim,
        tested,
        faced,
        Boolean(result?.randomized ?? piece?.run.randomInput),
      ),
      tree: await result?.tree?.(TREE),
      best: faced && (await bestOf(model, faced)),
      isAbsolute: claim.kind === "lower-bound" && claim.isAbsolute,
      outcomes: result?.outcomes,
      commands: {
        test,
        run: command,
        refute: flags
          ? commandOf("refute", nameOf(model), ...flags, ...seedFlag(seed), "--report", "tree.html")
          : undefined,
      },
    },
  };
}
