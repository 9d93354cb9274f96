// Checks what `prove` has written. All automata of the problem are made again from its rules.
import { dequal } from "dequal";
import type { Verdict } from "../../modelling/verifier.js";
import { Foul, InputError, RuleViolation } from "../../simulator/errors.js";
import type { Policy } from "../../simulator/policy.js";
import type { Problem } from "../../simulator/problem.js";
import {
  automatonPolicy,
  type StoredTable,
  storedTable,
  tableFrom,
} from "../engine/stored/automaton-file.js";
import { fractionOf, isRandomized, type WeightedAutomaton } from "../engine/weighted-automaton.js";
import { auditOffline, auditPolicy } from "./audit.js";
import { Board, binsOf, sidesOf } from "./board.js";
import {
  type BestPolicyCertificate,
  type PotentialCertificate,
  type ProofCertificate,
  parseProof,
  type UpperHalf,
  type WeightsCertificate,
} from "./certificate.js";
import { checkRatios } from "./check-ratios.js";
import { checkStrategy } from "./check-strategy.js";
import { checkWeights } from "./check-weights.js";
import { checkClasses, checkTable, demand } from "./checker.js";
import { expectedOf } from "./distributions.js";
import { withEnd } from "./game.js";
import { OutOfReach, Pace } from "./pace.js";
import { isProvable, policyAutomaton } from "./policy-automaton.js";
import { weighing } from "./weights.js";
import { INFINITE, numberOfRatio } from "./whole-numbers.js";
import type { Word } from "./words.js";
import { mixtureOf, worstWords } from "./worst-input.js";

interface Checking {
  readonly board: Board;
  /** The policy whose table the certificate must have. */
  readonly policy?: Policy;
  readonly pace: Pace;
}

/** The automaton of a table's values, once the table is known to be legal, to be the policy, and to play so on the real referee. */
function checkedTable(
  { board, policy, pace }: Checking,
  stored: StoredTable,
  worst: readonly Word[],
): WeightedAutomaton {
  const table = tableFrom(stored, board.letters);
  checkTable(board, table);
  if (policy) {
    demand(
      isProvable(policy),
      `policy "${policy.label}" is no automaton, so no table can be shown to be its own`,
    );
    const own = storedTable(policyAutomaton(board, policy, pace).table);
    demand(dequal(own, stored), `its table is not that of policy "${policy.label}" as that plays now`);
  }
  board.audit();
  const expected = expectedOf(table, pace);
  const playing =
    policy ?? automatonPolicy(board.problem, { alphabet: board.alphabet, table: stored }, "table");
  auditPolicy(board, playing, { table, expected }, worst);
  return expected;
}

async function checkUpperHalf(
  checking: Checking,
  offline: WeightedAutomaton,
  half: UpperHalf,
): Promise<void> {
  const { board } = checking;
  const worst = worstWords(half, board.letters);
  const sides = { ...sidesOf(board, offline), online: checkedTable(checking, half.table, worst) };
  checkRatios(sides, half);
  await auditOffline(board, sides, worst);
}

async function checkPolicy(checking: Checking, certificate: PotentialCertificate): Promise<void> {
  const { board, pace } = checking;
  demand(!binsOf(board), "a proof for bin packing is by weights");
  await checkUpperHalf(checking, checkClasses(board.offline(pace), certificate.offline), certificate);
}

async function checkByWeights(checking: Checking, certificate: WeightsCertificate): Promise<void> {
  const { board } = checking;
  const bins = binsOf(board);
  demand(bins, "only a proof for bin packing is by weights");
  const worst = [mixtureOf(certificate, 200).filter((letter) => letter < board.letters)];
  const online = checkedTable(checking, certificate.table, worst);
  checkWeights(online, bins, certificate);
  await auditOffline(board, weighing(online, certificate.weights), worst, false);
}

async function checkBestPolicy({ board, pace }: Checking, certificate: BestPolicyCertificate): Promise<void> {
  const { fraction, strict, constant, upper, strictUpper = upper } = certificate;
  const online = checkClasses(board.everyPolicy(pace), certificate.online);
  const offline = checkClasses(board.offline(pace), certificate.offline);
  const game = { ...sidesOf(board, withEnd(offline, board.rules.opening)), online };
  demand(
    fraction === INFINITE || upper?.fraction === fraction,
    `it has no policy with the ratio ${fraction}`,
  );
  demand(constant === (upper?.constant ?? INFINITE), `its policy does not have the constant ${constant}`);
  demand(
    strict === INFINITE || strictUpper?.strict === strict,
    `it has no policy with the strict ratio ${strict}`,
  );
  if (numberOfRatio(fraction) > 0) checkStrategy(game, fraction, certificate.lower, false);
  demand(strict === fraction || numberOfRatio(strict) > 0, "its strict ratio is below its asymptotic one");
  if (strict !== fraction) checkStrategy(game, strict, certificate.strictLower, true);
  for (const half of new Set([upper, strictUpper])) {
    demand(
      !half || (half.table.kept.length === 0 && !isRandomized(tableFrom(half.table, board.letters))),
      "its policy is none of the game",
    );
    if (half) await checkUpperHalf({ board, pace }, offline, half);
  }
  if (upper) return;
  board.audit();
  await auditOffline(board, sidesOf(board, offline), []);
}

/** Throws unless the certificate proves all that it claims. */
function checkProof(problem: Problem, certificate: ProofCertificate, policy?: Policy): Promise<void> {
  const kept = certificate.kind === "best-policy" ? [] : certificate.table.kept;
  const checking = { board: new Board(problem, certificate.alphabet, kept), policy, pace: new Pace() };
  if (certificate.kind === "potential") return checkPolicy(checking, certificate);
  return certificate.kind === "weights"
    ? checkByWeights(checking, certificate)
    : checkBestPolicy(checking, certificate);
}

function reasonFor(certificate: ProofCertificate, policy: Policy | undefined): string {
  const claim = `the ratio ${certificate.fraction} on inputs of any length over its alphabet`;
  if (certificate.kind === "best-policy") return `the best deterministic policy has ${claim}`;
  if (policy) return `policy "${policy.label}" has ${claim}`;
  return `the policy in its table has ${claim}; the table was compared with no code, which --policy would name`;
}

/** `policyOf` gives the policy that a certificate's table must be, if one is known. */
export async function verifyProof(
  problem: Problem,
  data: ProofCertificate,
  policyOf: (certificate: PotentialCertificate | WeightsCertificate) => Policy | undefined,
): Promise<Verdict> {
  const claimed =
    data.fraction === INFINITE ? Infinity : (fractionOf(`${data.fraction}`)?.valueOf() ?? Number.NaN);
  try {
    const certificate = parseProof(problem, data);
    const policy = certificate.kind === "best-policy" ? undefined : policyOf(certificate);
    await checkProof(problem, certificate, policy);
    return {
      valid: true,
      value: claimed,
      exact: certificate.fraction,
      claimed,
      reason: reasonFor(certificate, policy),
    };
  } catch (error) {
    if (!(error instanceof InputError || error instanceof Foul || error instanceof RuleViolation))
      throw error;
    return { valid: false, value: null, claimed, reason: error.message };
  }
}

/** The same for a certificate that has just been made. */
export async function confirm(
  problem: Problem,
  certificate: ProofCertificate,
  policy?: Policy,
): Promise<void> {
  try {
    await checkProof(problem, certificate, policy);
  } catch (error) {
    if (!(error instanceof InputError) || error instanceof OutOfReach) throw error;
    throw new InputError(`the proof of the ratio ${certificate.fraction} is withdrawn: ${error.message}`);
  }
}
