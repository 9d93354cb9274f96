// An upper bound against the policy's exact ratio on an alphabet.
import { canonicalText } from "../../base/structures/canonical.js";
import type { UpperBound } from "../../modelling/claim.js";
import { mutationsFor } from "../../modelling/default-mutations.js";
import { stepRulesOf } from "../../modelling/step-rules.js";
import { InputError } from "../../simulator/errors.js";
import { parseSetup } from "../../simulator/instance.js";
import type { Instance, Model, Problem } from "../../simulator/problem.js";
import { createRandom, DEFAULT_SEED } from "../../simulator/random.js";
import { parseAlphabet } from "../engine/stored/alphabet-file.js";
import { Board } from "../prove/board.js";
import type { ProofCertificate } from "../prove/certificate.js";
import { isProvable } from "../prove/policy-automaton.js";
import type { RatioProof } from "../prove/proof.js";
import { isAtMost, proveOn } from "../prove/prove.js";
import { instanceOf } from "../prove/real-runs.js";
import { numberOfRatio } from "../prove/whole-numbers.js";
import { lettersOf } from "../prove/worst-input.js";

/** What has been proved of a claim's policy. */
export interface ClaimProof
  extends Pick<RatioProof, "alphabet" | "fraction" | "strict" | "constant" | "worst" | "strictWorst"> {
  /** The one of the two ratios that the claim is about: the strict one, unless it needs its additive term. */
  readonly ratio: string;
  /** Whether the claim is true on the alphabet. Null if the ratio is within the bound, but only with a larger constant than it allows. */
  readonly holds: boolean | null;
}

/** The inputs that are drawn to find a default alphabet, the most requests that this may have, and the seconds for its proof. */
const [DRAWN, MOST_MOVES, SECONDS] = [100, 8, 30];

/** The requests that a search draws for a step problem with `forget`, if they are few. */
function defaultAlphabet(problem: Problem, given: object): UpperBound<Model>["alphabet"] {
  const [mutations, random] = [mutationsFor(problem), createRandom(DEFAULT_SEED, "alphabet")];
  const setup = parseSetup(problem, mutations.setup?.(given, random) ?? given);
  if (!stepRulesOf(problem, setup)?.definition.forget || problem.time) return undefined;
  const drawn = Array.from({ length: DRAWN }, () => mutations.start(setup, random).requests).flat();
  const moves = new Map(drawn.map((request) => [canonicalText(request), request]));
  const inOrder = [...moves.keys()].sort().map((key) => moves.get(key) as object);
  return moves.size > 0 && moves.size <= MOST_MOVES ? { setup, moves: inOrder } : undefined;
}

/** The inputs that show that the proof's figures cannot be lowered. */
function tightInputs(problem: Problem, certificate: ProofCertificate): Instance[] {
  const board = new Board(problem, certificate.alphabet);
  const { constant, strict } = certificate.kind === "potential" ? certificate.witnesses : {};
  return [[0], lettersOf(constant), lettersOf(strict)]
    .filter(({ length }) => length > 0)
    .map((word) => instanceOf(board, word));
}

function verdictOf(
  { bound, additive }: UpperBound<Model>,
  proof: RatioProof,
  inputs: readonly Instance[],
): Pick<ClaimProof, "ratio" | "holds"> {
  const { fraction, strict, constant } = proof;
  if (strict !== null && (!additive || isAtMost(strict, bound)))
    return { ratio: strict, holds: isAtMost(strict, bound) };
  if (!isAtMost(fraction, bound)) return { ratio: fraction, holds: false };
  const allowed = Math.min(...inputs.map((instance) => additive?.(instance) ?? 0));
  // Bins are counted in whole numbers, so a part of one in the constant is none.
  const needed =
    strict === null && Number.isInteger(bound)
      ? Math.floor(numberOfRatio(constant))
      : numberOfRatio(constant);
  return { ratio: fraction, holds: needed <= allowed || null };
}

/** Undefined where the claim names no alphabet, and no default one is within reach. */
export async function proofOfClaim(
  problem: Problem,
  claim: UpperBound<Model>,
): Promise<{ readonly proof: ClaimProof; readonly inputs: readonly Instance[] } | undefined> {
  const { id, policy, domain, alphabet: named } = claim;
  const { setup = {}, restrict, maxError } = typeof domain === "string" ? {} : domain;
  const isGeneral =
    typeof domain !== "string" && !restrict && maxError === undefined && !claim.figure && isProvable(policy);
  try {
    const written = named ?? (isGeneral ? defaultAlphabet(problem, setup) : undefined);
    if (!written) return undefined;
    const given = parseAlphabet(problem, { ...written, setup: { ...setup, ...written.setup } });
    const found = await proveOn(
      problem,
      given,
      { policy, listed: false },
      { timeLimit: named ? undefined : SECONDS },
    );
    const { alphabet, fraction, strict, constant, worst, strictWorst, certificate, note } = found;
    if (!certificate) throw new InputError(`its alphabet gives no proof. ${note}`);
    const inputs = tightInputs(problem, certificate);
    return {
      proof: { alphabet, fraction, strict, constant, worst, strictWorst, ...verdictOf(claim, found, inputs) },
      inputs,
    };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    if (named) throw new InputError(`${problem.id}, claim "${id}": ${error.message}`);
    return undefined;
  }
}
