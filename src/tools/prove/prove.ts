// The three ways to a ratio: an automaton's proof, a closure's conjecture, and the game of all policies.
import { Fraction } from "fraction.js";
import { exactly, fractionOver, plainFraction } from "../../base/numbers/fraction.js";
import { canonicalText } from "../../base/structures/canonical.js";
import { InputError } from "../../simulator/errors.js";
import type { Alphabet } from "../../simulator/parts/automata.js";
import { expectPlayer, expectSupport } from "../../simulator/player.js";
import type { Policy } from "../../simulator/policy.js";
import type { Problem } from "../../simulator/problem.js";
import { reachedEnd } from "../../simulator/values.js";
import { automatonPolicy, PROOF_FORMAT, storedTable } from "../engine/stored/automaton-file.js";
import { fractionOf, isRandomized } from "../engine/weighted-automaton.js";
import { type GameValue, valueOfGame } from "./best-policy.js";
import { Board } from "./board.js";
import type { ProofCertificate } from "./certificate.js";
import { expectedOf } from "./distributions.js";
import { replaysOf, runWithin } from "./exhibit.js";
import { type Analysis, analyser, classified, type Findings, findingsOf } from "./fixed-policy.js";
import { Game, withEnd } from "./game.js";
import { Learner } from "./learn.js";
import { memoryKey } from "./memory.js";
import { OutOfReach, Pace } from "./pace.js";
import { isProvable, policyAutomaton, ReadsForgotten } from "./policy-automaton.js";
import type { Proof, ProveSettings } from "./proof.js";
import { binsOf, checkProof, sidesOf } from "./verify.js";
import { INFINITE, numberOfRatio, ratioText } from "./whole-numbers.js";
import { worstWord } from "./worst-input.js";

type Found = Findings &
  Partial<Pick<Proof, "note" | "randomized" | "replay" | "run" | "certificate" | "bestPolicy">>;

/** The policy, and whether it is one of the model's own. */
export interface Subject {
  readonly policy: Policy;
  readonly listed: boolean;
}

const numbered = (state: number): string => `state ${state}`;

async function proveAutomaton(
  first: Board,
  { policy, listed }: Subject,
  analyse: ReturnType<typeof analyser>,
  pace: Pace,
): Promise<Found> {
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
  await check(first.problem, certificate, policy);
  return { ...findings, randomized, certificate, ...(await replays(policy)) };
}

/** What the real policy's value gains against the optimum's, from half of the worst input to all of it. */
async function measuredOn(board: Board, policy: Policy, { findings, wordOf }: Analysis): Promise<Findings> {
  const [half, all] = [
    await runWithin(board, policy, wordOf(500)),
    await runWithin(board, policy, wordOf(1000)),
  ];
  const [[halfTop, halfBottom], [top, bottom]] = [half, all].map((run) => {
    const values = run ? [run.value, reachedEnd(board.problem, run.optimum)] : [0, 0];
    return (board.problem.objective === "min" ? values : values.reverse()).map(
      (value) => plainFraction(value) ?? exactly(value),
    );
  });
  const [slope, ratio] = [fractionOver(top.sub(halfTop), bottom.sub(halfBottom)), fractionOver(top, bottom)];
  const excess = slope && top.sub(bottom.mul(slope));
  const [fraction, strict, constant] = [
    slope,
    slope && ratio?.lt(slope) ? slope : slope && ratio,
    excess?.lt(0) ? new Fraction(0) : excess,
  ].map((each) => each?.toFraction() ?? INFINITE);
  return {
    ...findings,
    fraction,
    strict: findings.strict && strict,
    constant,
    strictWorst: undefined,
    diagram: undefined,
  };
}

async function conjecture(
  board: Board,
  policy: Policy,
  why: string,
  analyse: ReturnType<typeof analyser>,
  pace: Pace,
): Promise<Found> {
  const learner = new Learner(board, policy, pace);
  for (;;) {
    const fits = learner.refine();
    const analysis = analyse(learner.automaton, numbered);
    const { findings, body, wordOf, replays } = analysis;
    const finite = body.kind === "potential" ? [body.witnesses.constant, body.witnesses.strict] : [];
    const words = [wordOf(1000), ...finite.map((walk = []) => walk.map(([letter]) => letter))];
    const isFollowed = words.every((word) => learner.test([...word, ...board.rules.tail]));
    if (!isFollowed && fits) continue;
    const outcome = !isFollowed
      ? "No table was found that plays as it does, so the figures are only those of a replay"
      : `The figures are those of a table that was learned from its runs${fits ? "" : ", and that some runs contradict"}`;
    const figures = isFollowed ? findings : await measuredOn(board, policy, analysis);
    return { ...figures, note: `${why}. ${outcome}`, ...(await replays(policy)) };
  }
}

async function proveBest(board: Board, isStrict: boolean, pace: Pace): Promise<Found> {
  const { problem, alphabet, rules } = board;
  const online = classified(board.everyPolicy(pace), pace);
  const offline = classified(board.offline(pace), pace);
  board.audit();
  const sides = sidesOf(board, offline.automaton);
  const game = new Game(
    { ...sides, online: online.automaton, offline: withEnd(offline.automaton, rules.opening) },
    pace,
  );
  const loose = valueOfGame(game, sides, { atLeast: [0, 1], isStrict: false }, pace);
  const fraction = ratioText(loose.ratio);
  const isStrictAlready = !loose.best || loose.best.upper.strict === fraction;
  const tight: GameValue = isStrictAlready
    ? loose
    : valueOfGame(game, sides, { atLeast: loose.ratio, isStrict: true }, pace);
  const claims = {
    fraction,
    strict: ratioText(tight.ratio),
    constant: loose.best?.upper.constant ?? INFINITE,
  };
  const certificate: ProofCertificate = {
    kind: "best-policy",
    format: PROOF_FORMAT,
    alphabet,
    ...claims,
    online: online.classes,
    offline: offline.classes,
    upper: loose.best?.upper,
    lower: loose.lower,
    ...(!isStrictAlready && { strictUpper: tight.best?.upper, strictLower: tight.lower }),
  };
  await check(problem, certificate);

  const found = { ...claims, nodes: game.positions.length, edges: game.edges, certificate };
  const { best } = isStrict ? tight : loose;
  if (!best) return { ...found, worst: null };
  const head = { kind: "potential", format: PROOF_FORMAT, policy: "best", listed: false } as const;
  const bestPolicy = { ...head, alphabet, offline: offline.classes, ...best.upper };
  const findings = findingsOf(board, best.solved, {
    online: numbered,
    offline: (state) => offline.classes[state][0],
  });
  const replays = await replaysOf(board, automatonPolicy(problem, bestPolicy), (length) =>
    worstWord(best.upper, length, 2),
  );
  // The input on which another policy has its strict ratio says nothing of the game's.
  const strictWorst = findings.strict === claims.strict ? findings.strictWorst : undefined;
  return { ...findings, strictWorst, ...found, bestPolicy, ...replays };
}

async function check(problem: Problem, certificate: ProofCertificate, policy?: Policy): Promise<void> {
  try {
    await checkProof(problem, certificate, policy);
  } catch (error) {
    if (!(error instanceof InputError) || error instanceof OutOfReach) throw error;
    throw new InputError(`the proof of the ratio ${certificate.fraction} is withdrawn: ${error.message}`);
  }
}

async function provePolicy(board: Board, subject: Subject, pace: Pace): Promise<Found> {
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
): Promise<Proof> {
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
