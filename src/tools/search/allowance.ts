// What a search can afford by default. A policy that another program plays is some hundred times as slow as a built-in one.
import { isProgram } from "../../io/programs/program-policy.js";
import type { Policy } from "../../simulator/policy.js";

export const usualEvaluations = (policy: Policy, ofModel: number): number =>
  isProgram(policy) ? Math.min(ofModel, 20_000) : ofModel;

/** The most requests of an adversary as it is listed. */
export const longestInput = (policy: Policy): number => (isProgram(policy) ? 2000 : 1_000_000);
