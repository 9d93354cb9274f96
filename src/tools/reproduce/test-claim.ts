import type { Cause, Claim, Origin } from "../../modelling/claim.js";
import type { Model } from "../../simulator/problem.js";
import type { Against } from "../refute/response-search.js";
import type { Approach, Bench, Evidence, Faced, Foiled } from "./bench.js";
import { testGrowth, testLowerBound } from "./lower-bounds.js";
import type { ClaimProof } from "./proofs.js";
import { testUpperBound } from "./upper-bounds.js";

/** The verdict on one claim, with what was measured and what it stood against. */
export interface Outcome {
  readonly claim: string;
  readonly problem: string;
  readonly kind: Claim["kind"];
  readonly bound: number | string;
  /** The least ratio forced, the worst ratio seen, or the least slope. Null for a quoted claim. */
  readonly measured: number | null;
  readonly verdict: "reproduced" | "consistent" | "quoted" | "failed";
  /** For a quoted claim, why it is not run. */
  readonly cause?: Cause;
  readonly reason?: string;
  /** For an upper bound that is not on the ratio, what it is on. */
  readonly figure?: string;
  readonly tolerance?: number;
  /** Where `measured` was found. */
  readonly where?: string;
  /** What a lower bound stood against: every response, a search among them, or a list of policies. */
  readonly against?: Against;
  /** The size at which it met those replies, and how they fared. */
  readonly replies?: Faced;
  /** For a bound that is reached only in the limit, how near each size came. */
  readonly limit?: Approach;
  /** For an upper bound, whether the same experiment catches a wrong policy; and what it is too loose to catch. */
  readonly foil?: Foiled;
  readonly loose?: string;
  /** For an upper bound, the policy's exact ratio on an alphabet. The claim fails if that is above its bound. */
  readonly proof?: ClaimProof;
  readonly statement: string;
  readonly citation: string;
  readonly basis: Claim["basis"];
  readonly origin: Origin;
}

export interface Tested extends Evidence {
  readonly outcome: Outcome;
}

/** Runs the experiment behind a claim. */
export async function testClaim<M extends Model>(bench: Bench<M>, claim: Claim<M>): Promise<Tested> {
  const { id, kind, bound, statement, citation, basis, origin = "authors" } = claim;
  const head = { claim: id, problem: bench.problem.id, kind, bound };
  const source = { statement, citation, basis, origin };
  if (claim.kind === "quoted") {
    const { cause, reason } = claim;
    return { outcome: { ...head, measured: null, verdict: "quoted", cause, reason, ...source } };
  }
  const { measured, passes, where, against, replies, limit, foil, proof, ...evidence } = await (claim.kind ===
  "upper-bound"
    ? testUpperBound(bench, claim)
    : claim.kind === "growth"
      ? testGrowth(bench, claim)
      : testLowerBound(bench, claim));
  const verdict = !passes ? "failed" : claim.kind === "upper-bound" ? "consistent" : "reproduced";
  const tolerance = "tolerance" in claim ? claim.tolerance : undefined;
  const loose = "loose" in claim ? claim.loose : undefined;
  return {
    outcome: {
      ...head,
      measured,
      verdict,
      figure: "figure" in claim ? claim.figure?.label : undefined,
      tolerance,
      where,
      against,
      replies,
      limit,
      foil,
      loose,
      proof,
      ...source,
    },
    ...evidence,
  };
}
