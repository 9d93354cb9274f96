import * as z from "zod";
import { type Adversary, defineAdversary } from "../simulator/adversary.js";
import { InputError, show } from "../simulator/errors.js";
import { parseInstance } from "../simulator/instance.js";
import { expectPlayer } from "../simulator/player.js";
import type { Policy } from "../simulator/policy.js";
import type { Model, Problem } from "../simulator/problem.js";
import { parseWith, under } from "../simulator/schema.js";
import { expectDistinct } from "../simulator/suggest.js";
import {
  asIn,
  type Claim,
  type ClaimDefinition,
  type KeptInput,
  type RunFigure,
  type Scenario,
  type UpperBound,
} from "./claim.js";
import { aFunction } from "./fields.js";

const player = z.custom((value) => value !== undefined);
const setup = z.looseObject({}).optional();
const scenario = { adversary: player, setup, trials: z.int().min(1).optional() };
const shown = z.strictObject(scenario).optional();
const figure = z.strictObject({ label: z.string().min(1), of: aFunction });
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
    figure: figure.optional(),
    foil: player.optional(),
    loose: z.string().optional(),
    alphabet: z
      .strictObject({ setup, moves: z.array(z.unknown()).min(1), perSlot: z.int().min(1).optional() })
      .optional(),
    scenarios: z.array(z.strictObject({ ...scenario, predictor: player.optional() })).default([]),
    domain: z
      .union(
        [
          z.enum(["random order", "these inputs"]),
          z.strictObject({
            setup,
            restrict: aFunction.optional(),
            maxError: z.number().min(0).optional(),
            evaluations: small.evaluations,
          }),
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
  quoted: {
    bound: z.union([z.number(), z.string()]),
    cause: z.enum(["nothing to run", "not reconstructed", "needs a file"]).optional(),
    reason: z.string().optional(),
    needs: z.strictObject({ file: z.string().min(1), claim: aFunction }).optional(),
  },
};

const statement = {
  kind: z.enum(Object.keys(FIELDS)),
  id: z.string().min(1),
  statement: z.string(),
  citation: z.string().optional(),
  basis: z.enum(["published", "reconstructed"]).optional(),
  origin: z.enum(["authors", "hindsight"]).optional(),
};

/** An input that is kept becomes an adversary that plays it. */
function scenarioOf<M extends Model>(
  problem: Problem<M>,
  written: Scenario<M> | KeptInput<M>,
  index: number,
): Scenario<M> {
  if (!(typeof written === "object" && written !== null && "input" in written)) return written;
  try {
    parseWith(z.strictObject({ input: z.unknown() }), written);
    const { name = `input ${index + 1}`, setup, requests } = parseInstance(problem, written.input);
    const adversary = defineAdversary<Model>(problem, {
      name,
      setup: () => setup,
      *play() {
        for (const request of requests) yield request;
      },
    });
    return { adversary: adversary as Adversary<M> };
  } catch (error) {
    throw under(["scenarios", index], error);
  }
}

/** A foil is a policy, or a figure in place of the claim's own. */
export const isFigure = <M extends Model>(foil: Policy<M> | RunFigure<M>): foil is RunFigure<M> =>
  typeof foil === "object" && foil !== null && "of" in foil;

function expectFigures<M extends Model>({
  figure: own,
  foil,
  additive,
  alphabet,
  domain,
}: UpperBound<M>): void {
  if (foil && isFigure(foil)) parseWith(z.object({ foil: figure }), { foil });
  if (!own && foil && isFigure(foil))
    throw new InputError("only a claim with a figure can have one as its foil");
  if (own && (additive || alphabet || domain === "random order"))
    throw new InputError(
      "a figure is of one run, so it goes with no additive term, alphabet or random order",
    );
}

function parseClaim<M extends Model>(problem: Problem<M>, written: ClaimDefinition<M>): Claim<M> {
  parseWith(z.looseObject(statement), written);
  const kept = written.kind === "upper-bound" &&
    Array.isArray(written.scenarios) && {
      scenarios: written.scenarios.map((each, index) => scenarioOf(problem, each, index)),
    };
  const claim = parseWith<unknown>(z.strictObject({ ...statement, ...FIELDS[written.kind] }), {
    ...written,
    ...kept,
  }) as Claim<M>;
  if (claim.kind === "quoted")
    return { cause: claim.needs ? "needs a file" : "not reconstructed", ...claim, ...asIn(claim) };
  if (claim.kind === "upper-bound") expectFigures(claim);
  const policies =
    claim.kind === "upper-bound"
      ? [claim.policy, claim.foil && !isFigure(claim.foil) ? claim.foil : []].flat()
      : (claim.policies ?? []);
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
