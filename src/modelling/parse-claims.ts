import * as z from "zod";
import { InputError, show } from "../simulator/errors.js";
import { expectPlayer } from "../simulator/player.js";
import type { Model, Problem } from "../simulator/problem.js";
import { parseWith } from "../simulator/schema.js";
import { expectDistinct } from "../simulator/suggest.js";
import { asIn, type Claim, type ClaimDefinition } from "./claim.js";
import { aFunction } from "./fields.js";

const player = z.custom((value) => value !== undefined);
const setup = z.looseObject({}).optional();
const scenario = { adversary: player, setup, trials: z.int().min(1).optional() };
const shown = z.strictObject(scenario).optional();
const limit = {
  shown,
  bound: z.union([z.number(), z.literal(Infinity)], "must be a number"),
  tolerance: z.number().min(0).default(0),
  policies: z.array(player).optional(),
};

const small = {
  bound: limit.bound.optional(),
  tolerance: z.number().min(0).optional(),
  evaluations: z.int().min(1).optional(),
};

const FIELDS = {
  "lower-bound": {
    ...limit,
    ...scenario,
    isAbsolute: z.boolean().optional(),
    limit: z
      .strictObject({ value: z.number().optional(), sizes: z.array(z.number()).min(3), scenario: aFunction })
      .optional(),
    small: z.strictObject({ ...small, adversary: player.optional(), setup }).optional(),
  },
  "upper-bound": {
    bound: z.number(),
    policy: player,
    shown,
    additive: aFunction.optional(),
    foil: player.optional(),
    loose: z.string().optional(),
    alphabet: z
      .strictObject({ setup, moves: z.array(z.unknown()).min(1), perSlot: z.int().min(1).optional() })
      .optional(),
    scenarios: z.array(z.strictObject(scenario)).default([]),
    domain: z
      .union(
        [
          z.enum(["random order", "these inputs"]),
          z.strictObject({ setup, restrict: aFunction.optional(), evaluations: small.evaluations }),
        ],
        'must be { setup, restrict }, "random order" or "these inputs"',
      )
      .default({}),
  },
  growth: {
    ...limit,
    sizes: z.array(z.number()).min(4),
    scale: aFunction,
    scenario: aFunction,
    small: z
      .strictObject({ ...small, size: z.number().optional() })
      .refine(
        ({ size, bound }) => (size === undefined) === (bound === undefined),
        "must have both a size and a bound, or neither",
      )
      .optional(),
  },
  quoted: { bound: z.union([z.number(), z.string()]) },
};

const statement = {
  kind: z.enum(Object.keys(FIELDS)),
  id: z.string().min(1),
  statement: z.string(),
  citation: z.string().optional(),
  basis: z.enum(["published", "reconstructed"]).optional(),
  origin: z.enum(["authors", "hindsight"]).optional(),
};

function parseClaim<M extends Model>(problem: Problem<M>, written: ClaimDefinition<M>): Claim<M> {
  parseWith(z.looseObject(statement), written);
  const claim = parseWith<unknown>(
    z.strictObject({ ...statement, ...FIELDS[written.kind] }),
    written,
  ) as Claim<M>;
  if (claim.kind === "quoted") return { ...claim, ...asIn(claim) };
  const policies =
    claim.kind === "upper-bound" ? [claim.policy, claim.foil ?? []].flat() : (claim.policies ?? []);
  const scenarios = claim.kind === "upper-bound" ? claim.scenarios : claim.kind === "growth" ? [] : [claim];
  for (const policy of policies) expectPlayer(policy, "policy", problem);
  for (const { adversary } of [...scenarios, claim.shown ?? []].flat())
    expectPlayer(adversary, "adversary", problem);
  if (claim.kind === "lower-bound" && claim.small?.adversary)
    expectPlayer(claim.small.adversary, "adversary", problem);
  const subject = claim.kind === "upper-bound" ? claim.policy : scenarios[0]?.adversary;
  return {
    ...claim,
    ...asIn({ citation: claim.citation ?? subject?.citation, basis: claim.basis ?? subject?.basis }),
  };
}

/** Validates a model's claims, and fills in their defaults. A misspelt field would otherwise change what is tested. */
export function parseClaims<M extends Model>(
  problem: Problem<M>,
  written: readonly ClaimDefinition<M>[],
): Claim<M>[] {
  if (!Array.isArray(written))
    throw new InputError(`${problem.id}: the claims must be a list, got ${show(written)}`);
  const claims = written.map((claim, index) => {
    try {
      return parseClaim(problem, claim);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      const name = typeof claim?.id === "string" ? show(claim.id) : index + 1;
      throw new InputError(`${problem.id}, claim ${name}: ${error.message}`);
    }
  });
  expectDistinct(
    problem.id,
    "the claim",
    claims.map(({ id }) => id),
  );
  return claims;
}
