import { groupBy } from "../../base/structures/lists.js";
import type { Adversary } from "../../simulator/adversary.js";
import type { Warn } from "../../simulator/instance.js";
import { DEFAULT_TIME_LIMIT } from "../../simulator/limits.js";
import { boundOptimum, type Optimum } from "../../simulator/optimum.js";
import type { Problem } from "../../simulator/problem.js";
import { type Seed, trialSeed } from "../../simulator/random.js";
import { within } from "../../simulator/run-limit.js";
import { drawInstance } from "../../simulator/sources.js";
import { everyOutcome } from "../engine/coins.js";
import { withoutKey, withUnlisted } from "../engine/games/plain.js";

/** One way in which the adversary's coins fall: by a list of its draws, or by a seed. */
export interface Case {
  readonly probability: number;
  readonly seed: Seed;
  readonly draws?: readonly number[];
  /** Where the input does not depend on the response. */
  readonly optimum?: Optimum;
}

/** What a response is played on. An adversary draws nothing, has few enough outcomes to play them all, or is sampled. */
export interface Cases {
  readonly chance: "none" | "exact" | "sampled";
  readonly cases: readonly Case[];
}

/** An adversary at its table. */
export interface RefuteSpec {
  readonly problem: Problem;
  readonly adversary: Adversary;
  readonly setup?: object;
  readonly seed: Seed;
  /** Seconds for one play. */
  readonly runLimit: number;
  /** Whether a response is judged by its cost, rather than by its ratio. */
  readonly isAbsolute?: boolean;
  /** What the problem does without, where it is not the one that was written. */
  readonly plainness?: Plainness;
}

/** A problem may do without its key, or also without trusting its list of decisions. */
export type Plainness = "no key" | "no key or list";

export const plainProblem = (problem: Problem, plainness: Plainness | undefined): Problem =>
  plainness ? withoutKey(plainness === "no key" ? problem : withUnlisted(problem), problem) : problem;

const MAX_OUTCOMES = 10_000;

/** The requests in all outcomes together. */
const MAX_DRAWN_REQUESTS = 500_000;

export function samples(seed: Seed, count: number): Cases {
  const cases = Array.from({ length: count }, (_, trial) => ({
    probability: 1 / count,
    seed: trialSeed(seed, trial),
  }));
  return { chance: "sampled", cases };
}

/** Every case, or undefined if there are too many. An adaptive adversary counts as certain until it is seen to draw. */
export async function everyCase(
  { problem, adversary, setup, seed, runLimit }: RefuteSpec,
  options: { readonly timeLimit?: number; readonly warn: Warn },
): Promise<Cases | undefined> {
  const certain: Cases = { chance: "none", cases: [{ probability: 1, seed }] };
  if (adversary.adaptive) return certain;
  let requests = 0;
  const falls = within(runLimit, () =>
    everyOutcome((random) => {
      if (requests > MAX_DRAWN_REQUESTS) return undefined;
      const input = drawInstance(problem, adversary, { setup, seed, warn: options.warn, random });
      requests += input.instance.requests.length;
      return input.randomInput ? undefined : input;
    }, MAX_OUTCOMES),
  );
  if (!falls) return undefined;
  if (falls[0].draws.length === 0) return certain;
  const cases: Case[] = [];
  const { timeLimit = DEFAULT_TIME_LIMIT / falls.length } = options;
  for (const alike of groupBy(falls, ({ result }) => JSON.stringify(result.instance))) {
    const [{ draws, result }] = alike;
    const probability = alike.reduce((sum, fall) => sum + fall.probability, 0);
    const optimum = await boundOptimum(problem, result.instance, { timeLimit }, result.witness);
    cases.push({ probability, seed, draws, optimum });
  }
  return { chance: "exact", cases };
}
