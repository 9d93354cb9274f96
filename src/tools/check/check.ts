import { isExhaustive, TooManyDecisions } from "../../modelling/exhaustive.js";
import type { Entry } from "../../modelling/model.js";
import { stepRulesOf } from "../../modelling/step-rules.js";
import { InputError, messageOf } from "../../simulator/errors.js";
import { type InstanceInput, parseInstance, parseSetup } from "../../simulator/instance.js";
import type { Candidate } from "../../simulator/parts/mutations.js";
import { isInherited } from "../../simulator/player.js";
import type { Instance, Model, Problem } from "../../simulator/problem.js";
import { DEFAULT_SEED, type Seed } from "../../simulator/random.js";
import { checkFuture } from "./future-check.js";
import { checkForget, checkGames, checkOrder } from "./game-checks.js";
import { checkChecker, checkDecisions, checkOptimum } from "./optimum-checks.js";
import { checkPicture, checkPolicies, checkReferee, checkResponses } from "./run-checks.js";
import { mutated, policiesOn, samplesOf, setupsOf, unwarned } from "./samples.js";
import { checkAdversary, checkMutated } from "./source-checks.js";
import type { Check } from "./trial.js";

/** On which inputs `checkModel` tries a model. */
export interface CheckOptions<M extends Model = Model> {
  /** Fields that override the setups, which are otherwise the defaults and those of the adversaries. */
  readonly setup?: Partial<M["setup"]>;
  /** Small inputs to try, in place of those that are made from the mutations and the adversaries. */
  readonly instances?: readonly InstanceInput<M>[];
  /** The optimum's value, found in a way of your own. By default every sequence of `decisions` is tried. */
  bruteForce?(instance: Instance<M>): number;
  readonly seed?: Seed;
}

/** What one check found. To pass is evidence from so many cases, and no proof. */
export interface Finding<M extends Model = Model> {
  readonly problem: string;
  readonly check: string;
  readonly verdict: "passed" | "failed" | "skipped";
  /** The inputs or adversaries on which there was something to compare. */
  readonly cases: number;
  /** What held, what is wrong, or why nothing was compared. */
  readonly detail: string;
  /** The shortest of the inputs that fail. */
  readonly instance?: Instance<M>;
}

const NO_POLICY = "there is no policy, and no decisions to make one from";

interface NamedCheck {
  readonly check: Check;
  readonly holds: string;
  /** For a slow check: how many of the inputs it takes, of all lengths. */
  readonly most?: number;
  whySkipped(problem: Problem): string;
  /** For a check of a part that few problems have: whether to list it at all. */
  applies?(problem: Problem, setup: object): boolean;
}

const ON_INPUTS: Record<string, NamedCheck> = {
  optimum: {
    check: checkOptimum,
    holds: "brute force does not beat the optimum",
    whySkipped: (problem) =>
      isExhaustive(problem)
        ? "the optimum is brute force itself"
        : problem.decisions
          ? "every input has too many sequences of decisions"
          : "there are no decisions for a brute force to try",
  },
  checker: {
    check: checkChecker,
    holds: "no spoilt solution beats the optimum",
    whySkipped: () => "a solution holds no list to spoil",
  },
  referee: {
    check: checkReferee,
    holds: "odd decisions are refused, or are legal throughout",
    whySkipped: () => NO_POLICY,
  },
  future: {
    check: checkFuture,
    holds: "no view depends on a request that is still to come",
    whySkipped: ({ disclosure }) =>
      disclosure === "at the start"
        ? "all requests are known at the start"
        : "no policy decided anything before a later request",
  },
  decisions: {
    check: checkDecisions,
    holds: "the listed decisions are legal, and reach whatever a policy does",
    whySkipped: ({ decisions }) =>
      decisions ? "every input has too many sequences of decisions" : "none are listed",
  },
  replies: {
    check: checkResponses,
    holds: "anyPolicy can play as each policy does",
    whySkipped: ({ decisions }) => (decisions ? "the decisions are listed" : "there is no anyPolicy"),
  },
  order: {
    check: checkOrder,
    holds: "the optimum is the same in another order",
    whySkipped: ({ isOrderFree }) => (isOrderFree ? "no input has two requests" : "isOrderFree is not set"),
  },
  games: {
    check: checkGames,
    most: 40,
    holds: "hand-written rules follow the referee, and keys and shortcuts do not change the value of a game",
    whySkipped: ({ game, decisions }) =>
      (game ?? decisions) ? "it has no keys or shortcuts, or no input makes a small game" : "it has none",
  },
  forget: {
    check: checkForget,
    holds: "what forget drops changes no decision and no cost",
    whySkipped: () => "no input has a request",
    applies: (problem, setup) => stepRulesOf(problem, setup)?.definition.forget !== undefined,
  },
  policies: {
    check: checkPolicies,
    holds: "they keep the rules, replay, and do not beat the optimum",
    whySkipped: () => NO_POLICY,
  },
  picture: {
    check: checkPicture,
    holds: "every part is finite, and belongs to a request",
    whySkipped: ({ picture }) => (picture ? NO_POLICY : "there is none"),
  },
};

const shortestFirst = <T extends Candidate<Model>>(inputs: readonly T[]): T[] =>
  inputs.toSorted((a, b) => a.requests.length - b.requests.length);

/** Tries the parts of a model against each other. */
export async function checkEntry(model: Entry, options: CheckOptions = {}): Promise<Finding[]> {
  const { problem } = model;
  const adversaries = model.adversaries.filter((adversary) => !isInherited(adversary, problem));
  const { setup: given = {}, seed = DEFAULT_SEED, bruteForce } = options;
  const own = options.instances?.map((each) => parseInstance(problem, each, { setup: given, ...unwarned }));
  const setups = own?.map(({ setup }) => setup) ?? setupsOf(model, given, seed);
  // This names the field that is missing.
  if (setups.length === 0) parseSetup(problem, given);
  const candidates = mutated(problem, setups, seed);
  const instances = own ?? samplesOf(model, candidates, given, seed);
  if (instances.every(({ requests }) => requests.length === 0))
    throw new InputError(
      `there is no input to check ${problem.id} on: give it mutations or an adversary, or name small inputs`,
    );

  async function tryEach<Case>(
    check: string,
    all: readonly Case[],
    test: (each: Case) => boolean | Promise<boolean>,
    [holds, whySkipped]: readonly [string, string],
    inputOf?: (each: Case) => Candidate<Model>,
  ): Promise<Finding> {
    const head = { problem: problem.id, check };
    let cases = 0;
    for (const each of all) {
      try {
        if (await test(each)) cases++;
      } catch (error) {
        if (error instanceof TooManyDecisions) continue;
        const input = inputOf?.(each);
        const instance = input && { problem: problem.id, setup: input.setup, requests: input.requests };
        return {
          ...head,
          verdict: "failed",
          cases: cases + 1,
          detail: messageOf(error),
          ...(instance && { instance }),
        };
      }
    }
    return cases > 0
      ? { ...head, verdict: "passed", cases, detail: holds }
      : { ...head, verdict: "skipped", cases, detail: whySkipped };
  }

  const trials = shortestFirst(instances).map((instance) => ({
    problem,
    instance,
    policies: policiesOn(model, instance, seed),
    seed,
    bruteForce,
  }));
  const findings: Finding[] = [];
  for (const [name, { check, holds, whySkipped, most = Infinity, applies }] of Object.entries(ON_INPUTS)) {
    if (applies?.(problem, setups[0]) === false) continue;
    const some = trials.filter((_, at) => at % Math.max(1, Math.floor(trials.length / most)) === 0);
    findings.push(await tryEach(name, some, check, [holds, whySkipped(problem)], ({ instance }) => instance));
  }
  return [
    ...findings,
    await tryEach("adversaries", adversaries, (each) => checkAdversary(model, each, given, seed), [
      "they keep the rules, and their seeds and saved inputs replay",
      "none has a setup and a policy to play with",
    ]),
    await tryEach(
      "mutations",
      shortestFirst(candidates),
      (each) => checkMutated(problem, each),
      ["they make legal requests", "there are none, and none follow from the schema"],
      (each) => each,
    ),
  ];
}
