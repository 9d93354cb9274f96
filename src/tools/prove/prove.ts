// The three ways to a ratio: an automaton's proof, a closure's conjecture, and the game of all policies.
import { exactly, plainFraction } from "../../base/numbers/fraction.js";
import { canonicalText } from "../../base/structures/canonical.js";
import { InputError } from "../../simulator/errors.js";
import type { Alphabet } from "../../simulator/parts/automata.js";
import { expectPlayer, expectSupport } from "../../simulator/player.js";
import type { Policy } from "../../simulator/policy.js";
import type { Problem } from "../../simulator/problem.js";
import { PROOF_FORMAT, storedTable } from "../engine/stored/automaton-file.js";
import { fractionOf, isRandomized } from "../engine/weighted-automaton.js";
import { proveBest } from "./all-policies.js";
import { Board, binsOf } from "./board.js";
import type { ProofCertificate } from "./certificate.js";
import { conjecture } from "./conjecture.js";
import { expectedOf } from "./distributions.js";
import { type Analyse, analyser, type Established } from "./fixed-policy.js";
import { memoryKey } from "./memory.js";
import { OutOfReach, Pace } from "./pace.js";
import { isProvable, policyAutomaton, ReadsForgotten } from "./policy-automaton.js";
import type { ProveSettings, RatioProof } from "./proof.js";
import { confirm } from "./verify.js";
import { INFINITE, numberOfRatio } from "./whole-numbers.js";

/** The policy, and whether it is one of the model's own. */
export interface Subject {
  readonly policy: Policy;
  readonly listed: boolean;
}

async function proveAutomaton(
  first: Board,
  { policy, listed }: Subject,
  analyse: Analyse,
  pace: Pace,
): Promise<Established> {
  const { table, describe } = policyAutomaton(first, policy, pace);
  const randomized = isRandomized(table);
  const nameOf = (state: number): string => {
    const { memory, state: shown } = describe(state);
    return [memory !== null && memoryKey(memory).replaceAll(/,(?=[\]}])/g, ""), canonicalText(shown)]
      .filter(Boolean)
      .join(" in ");
  };
  const { findings, body, replays } = analyse(
    expectedOf(table, pace),
    randomized ? (state) => `distribution ${state}` : nameOf,
  );
  const head = { format: PROOF_FORMAT, alphabet: first.alphabet, policy: policy.label, listed } as const;
  const certificate: ProofCertificate = { ...body, ...head, table: storedTable(table) };
  await confirm(first.problem, certificate, policy);
  return { ...findings, randomized, certificate, ...(await replays(policy)) };
}

async function provePolicy(board: Board, subject: Subject, pace: Pace): Promise<Established> {
  const { policy } = subject;
  const analyse = analyser(board, pace);
  if (!isProvable(policy))
    return conjecture(
      board,
      policy,
      "The policy is no automaton, so its memory cannot be read",
      analyse,
      pace,
    );
  try {
    return await proveAutomaton(board, subject, analyse, pace);
  } catch (error) {
    if (!(error instanceof ReadsForgotten)) throw error;
    const why = `The policy reads ${error.part}, which the states of a proof forget`;
    if (policy.randomized) throw new OutOfReach(`policy "${policy.label}" is out of reach: ${error.message}`);
    return conjecture(board, policy, why, analyse, pace);
  }
}

function caveatOf(board: Board): string | undefined {
  if (binsOf(board))
    return "The proof is by weights, which give no strict ratio, and a constant that may not be the least";
  return board.rules.allowsMore
    ? "The problem allows more decisions than it lists, and the proof has tried only those that are like the listed ones"
    : undefined;
}

/** A bound such as 1 + 1/2 + 1/3 has been rounded, and stands for the simple fraction next to it. */
export function isAtMost(ratio: string, bound: number): boolean {
  if (bound === Infinity || ratio === INFINITE) return bound === Infinity;
  return fractionOf(ratio).lte(plainFraction(bound) ?? exactly(bound)) || numberOfRatio(ratio) === bound;
}

export async function proveOn(
  problem: Problem,
  alphabet: Alphabet,
  subject: Subject | undefined,
  settings: ProveSettings,
): Promise<RatioProof> {
  const { bound, strict: isStrict = false } = settings;
  const [pace, board] = [new Pace(settings), new Board(problem, alphabet)];
  if (bound !== undefined && !(bound >= 0)) throw new InputError(`the bound must be a ratio, got ${bound}`);
  if (isStrict && binsOf(board))
    throw new InputError("weights give no strict ratio, so bin packing has only the asymptotic one");
  if (subject) {
    expectPlayer(subject.policy, "policy", problem);
    expectSupport(subject.policy, alphabet.setup);
  }
  const found = subject ? await provePolicy(board, subject, pace) : await proveBest(board, isStrict, pace);
  const { fraction, strict, constant, note, randomized = false, ...rest } = found;
  const proved = found.certificate !== undefined;
  const { problem: id, ...written } = alphabet;
  return {
    problem: id,
    policy: subject?.policy.label ?? null,
    fraction,
    value: numberOfRatio(fraction),
    strict,
    constant,
    proved,
    note: note ?? caveatOf(board),
    randomized,
    objective: problem.objective,
    alphabet: written,
    ...rest,
    ...(bound !== undefined && {
      bound,
      holds: proved && isAtMost(isStrict ? (strict as string) : fraction, bound),
    }),
  };
}
