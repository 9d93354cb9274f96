import { toJson } from "../../io/serialize.js";
import { ChoicePolicy, sourceOf } from "../../modelling/games/choices.js";
import { messageOf, RuleViolation, show } from "../../simulator/errors.js";
import { boundOptimum } from "../../simulator/optimum.js";
import { resultOf } from "../../simulator/result.js";
import { scoreOf } from "../../simulator/values.js";
import { plainDrawingOf } from "../drawing/drawing.js";
import { agree, allPlays, isBetter, provedBound } from "./optimum-checks.js";
import { type Check, Flaw, play, wrapped } from "./trial.js";

/** Each policy keeps the rules, stays within the optimum, plays alike twice, and has a solution that can be stored. */
export const checkPolicies: Check = async (trial) => {
  const { problem, instance } = trial;
  const optimum = await boundOptimum(problem, instance, { timeLimit: 0 });
  for (const policy of trial.policies) {
    let admitted = 0;
    const end = play(trial, policy, ({ type }) => type === "request" && admitted++);
    const who = `policy "${policy.label}"`;
    if (admitted !== instance.requests.length)
      throw new Flaw(
        `the referee must admit each request once, but admits ${admitted} of ${instance.requests.length}`,
      );
    if (end.value < 0)
      throw new Flaw(`${who} has the value ${end.value}, and a ratio needs values of at least 0`);
    if (end.randomized && !policy.randomized)
      throw new Flaw(`${who} draws random numbers, and must declare randomized: true`);
    resultOf(end, optimum);
    const again = play(trial, policy);
    if (toJson(again.solution) !== toJson(end.solution))
      throw new Flaw(
        `${who} plays ${show(end.solution)}, and then ${show(again.solution)} on the same seed: it or the referee keeps something between runs, or calls Math.random`,
      );
    let stored: unknown;
    try {
      stored = scoreOf(problem, instance, JSON.parse(JSON.stringify(end.solution)), "online");
    } catch (error) {
      stored = messageOf(error);
    }
    if (stored !== end.value)
      throw new Flaw(
        `a solution must survive JSON, but that of ${who} has the value ${end.value}, and then gives: ${stored}`,
      );
  }
  return trial.policies.length > 0;
};

/** What a careless policy may return. Some of it is legal in some problems. */
const ODD_DECISIONS = [undefined, null, true, 0, 1, 2, -1, 0.5, 1000, Number.NaN, "nonsense", [], {}];

/** A policy whose decision was replaced may never end. It is given so many more. */
const MAX_AFTERMATH = 10_000;

/** The referee must refuse an odd decision as the policy's foul, or else the rest of the model must agree that it is legal. */
export const checkReferee: Check = async (trial) => {
  const { problem, instance, policies } = trial;
  if (policies.length === 0 || instance.requests.length === 0) return false;
  const [bound, plays] = [await provedBound(trial), allPlays(trial)];
  const at = JSON.stringify(instance.requests).length % instance.requests.length;
  for (const odd of ODD_DECISIONS) {
    const meddler = wrapped(problem, policies[policies.length - 1], (decide) => {
      let step = 0;
      return (view) => {
        if (step > at + MAX_AFTERMATH) throw new Error("it has lost its way");
        const decision = decide(view);
        return step++ === at ? odd : decision;
      };
    });
    const lets = `the referee does not refuse ${show(odd)} as decision ${at + 1}`;
    let end: ReturnType<typeof play>;
    try {
      end = play(trial, meddler);
    } catch (error) {
      if (error instanceof RuleViolation) continue;
      throw new Flaw(`${lets}, and then: ${messageOf(error)}`);
    }
    if (!problem.augmented?.(instance, end.solution) && isBetter(trial, end.value, bound))
      throw new Flaw(
        `${lets}, and the run then has the value ${end.value}, beyond the solver's bound ${bound}`,
      );
    if (plays && !plays.some(({ value }) => agree(trial, value, end.value)))
      throw new Flaw(
        `${lets}, and the run then has the value ${end.value}, which no sequence of listed decisions has`,
      );
  }
  return true;
};

/** Every part of a picture has finite coordinates, and belongs to a request. */
export const checkPicture: Check = async (trial) => {
  const { problem, instance, policies } = trial;
  if (!problem.picture || policies.length === 0) return false;
  const result = resultOf(play(trial, policies[0]), await boundOptimum(problem, instance, { timeLimit: 0 }));
  for (const { online, offline, frame } of plainDrawingOf(problem, result)?.pairs ?? [])
    for (const { step, x1, x2, y1, y2 } of [...online, ...offline]) {
      if (!(step < Math.max(instance.requests.length, 1)))
        throw new Flaw(`a part of the picture belongs to request ${step}, which there is not`);
      if (![x1, x2, y1, y2, ...frame.x, ...frame.y].every(Number.isFinite))
        throw new Flaw(`a part of the picture lies at ${show([x1, y1])} to ${show([x2, y2])}`);
    }
  return true;
};

/** `anyPolicy` must finish on its defaults, and be able to play as each policy does. Otherwise `refute` misses responses. */
export const checkResponses: Check = (trial) => {
  const { problem, policies } = trial;
  if (!problem.anyPolicy || problem.decisions) return false;
  play(trial, new ChoicePolicy(problem).policy("anyPolicy on its default choices"));
  for (const policy of policies) {
    const imitator = new ChoicePolicy(problem);
    const { value } = play(trial, imitator.policy(policy.label, policy));
    const { missed, choices } = imitator;
    if (missed)
      throw new Flaw(
        `anyPolicy cannot make decision ${missed.step} of policy "${policy.label}", ${show(missed.decision)}`,
      );
    const copy = play(
      trial,
      new ChoicePolicy(problem, sourceOf(choices)).policy(`anyPolicy as ${policy.label}`),
    );
    if (!agree(trial, copy.value, value))
      throw new Flaw(
        `policy "${policy.label}" has the value ${value}, but anyPolicy has ${copy.value} on the choices that imitate it`,
      );
  }
  return true;
};
