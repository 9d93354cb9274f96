// The model's claims that speak of a search's policy and setup.
import { isDeepStrictEqual } from "node:util";
import type { Claim, LowerBound, UpperBound } from "../../modelling/claim.js";
import { InputError, RuleViolation } from "../../simulator/errors.js";
import { Feed } from "../../simulator/feed.js";
import type { Policy } from "../../simulator/policy.js";
import type { Model } from "../../simulator/problem.js";
import { fieldsOf } from "../../simulator/schema.js";
import { fixedSetup, playUnder } from "./known.js";
import type { Target } from "./landscape.js";

export interface KnownBound {
  readonly claim: string;
  readonly kind: "lower-bound" | "upper-bound";
  readonly bound: number;
  /** How far a finite input may stay below a lower bound. */
  readonly tolerance?: number;
  /** Whether an upper bound allows an additive term, so that a short input may exceed it. */
  readonly additive?: boolean;
  readonly statement: string;
}

type Setup = Readonly<Record<string, unknown>>;

const isSame = (one: Policy, other: Policy): boolean =>
  one.definition === other.definition && isDeepStrictEqual(one.params(), other.params());

/** Whether a field only narrows the inputs, as a longest window does: without it, any input is legal. */
function isRestriction({ problem }: Target, key: string): boolean {
  const parsed = fieldsOf(problem.setup)[key]?.safeParse(undefined);
  return parsed?.success === true && parsed.data === undefined;
}

function holdsBelow(target: Target, claim: LowerBound<Model>, fixed: Setup): boolean {
  const { problem, policy, seed } = target;
  if (claim.isAbsolute || policy.randomized || target.maxError !== undefined) return false;
  if (claim.policies && !claim.small && !claim.policies.some((named) => isSame(named, policy))) return false;
  const own: Setup = { ...Feed.of(problem, claim.adversary, claim.setup, seed).setup };
  if (!isDeepStrictEqual(own.offline, fixed.offline)) return false;
  const differing = Object.keys(fixed).filter((key) => !isDeepStrictEqual(own[key], fixed[key]));
  if (differing.length === 0) return policy.requires(own) === undefined;
  return (
    differing.every((key) => isRestriction(target, key)) &&
    playUnder(target, claim.adversary, Infinity) !== undefined
  );
}

function holdsAbove(target: Target, { policy, domain, figure }: UpperBound<Model>, found: Setup): boolean {
  if (figure || typeof domain === "string" || domain.restrict || !isSame(policy, target.policy)) return false;
  if ((target.maxError ?? Infinity) > (domain.maxError ?? Infinity)) return false;
  const own = fixedSetup({ ...target, setup: domain.setup ?? {} });
  return [...Object.keys(own), "offline"].every((key) => isDeepStrictEqual(own[key], found[key]));
}

/**
 * The highest lower bound and the least upper bound that are claimed for the policy, under the setup of what was found. Against
 * all policies, they are a lower bound for all, and the upper bound of any deterministic one.
 */
export function knownBounds(
  target: Target,
  claims: readonly Claim[],
  found: object,
  isForAll = false,
): KnownBound[] {
  const fixed = fixedSetup(target);
  const applies = (claim: LowerBound<Model>): boolean => {
    try {
      return !(isForAll && claim.policies && !claim.small) && holdsBelow(target, claim, fixed);
    } catch (error) {
      if (error instanceof InputError || error instanceof RuleViolation) return false;
      throw error;
    }
  };
  const below = claims
    .filter((claim) => claim.kind === "lower-bound")
    .sort((a, b) => b.bound - a.bound)
    .find(applies);
  const above = claims
    .filter((claim) => claim.kind === "upper-bound")
    .sort((a, b) => a.bound - b.bound)
    .find((claim) =>
      holdsAbove(isForAll && !claim.policy.randomized ? { ...target, policy: claim.policy } : target, claim, {
        ...found,
      }),
    );
  return [below ?? [], above ?? []].flat().map((claim) => ({
    claim: claim.id,
    kind: claim.kind,
    bound: claim.bound,
    ...(claim.kind === "lower-bound"
      ? { tolerance: claim.tolerance }
      : { additive: claim.additive !== undefined }),
    statement: claim.statement,
  }));
}
