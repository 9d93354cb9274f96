import { dequal } from "dequal";
import { defineModel } from "../../modelling/model.js";
import type { Problem } from "../../simulator/problem.js";
import { DEFAULT_SEED } from "../../simulator/random.js";
import type { Certificate } from "../solve/certificate.js";
import { certificateAdversary } from "../solve/certificate-adversary.js";
import type { InputDistribution } from "../solve/distribution.js";
import { Evaluator } from "./evaluator.js";
import { RUN_LIMIT, refuteModel } from "./refute.js";
import { type StrategyTree, treeOf } from "./tree.js";

/** The share of a default search in which a response to a distribution is looked for. */
const SHORT_SEARCH = 1 / 20;

/** Each play has a copy of the game's setup. Only the one that was read may know how its numbers were written. */
function toldAsRead(problem: Problem, setup: object): Problem {
  const { words, picture } = problem;
  return {
    ...problem,
    words: words && (() => words(setup)),
    picture:
      picture &&
      ((instance, ...rest) =>
        picture(dequal(instance.setup, setup) ? { ...instance, setup } : instance, ...rest)),
  };
}

/** A solved game's strategy or distribution as a tree, by playing it against the real referee. */
export async function proofTree(
  given: Problem,
  proof: Certificate | InputDistribution,
): Promise<StrategyTree | undefined> {
  const problem = toldAsRead(given, proof.game.setup);
  const adversary = certificateAdversary(problem, proof, `the ${proof.kind}`);
  const isAbsolute = problem.game?.isAbsolute;
  if (proof.kind === "distribution") {
    const settings = { adversary, jobs: 1, warn: () => {} };
    return (
      await refuteModel(defineModel({ problem }), settings, { isAbsolute, share: SHORT_SEARCH })
    ).tree?.();
  }
  const matchup = { problem, adversary, seed: DEFAULT_SEED, runLimit: RUN_LIMIT, isAbsolute };
  const evaluator = new Evaluator(matchup, {
    chance: "none",
    cases: [{ probability: 1, seed: DEFAULT_SEED }],
  });
  return treeOf(evaluator, { isPositional: true });
}
