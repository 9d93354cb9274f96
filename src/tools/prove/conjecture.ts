// The figures of a policy whose memory cannot be read. They are never called proved.
import { Fraction } from "fraction.js";
import { exactly, fractionOver, plainFraction } from "../../base/numbers/fraction.js";
import type { Policy } from "../../simulator/policy.js";
import { reachedEnd } from "../../simulator/values.js";
import type { Board } from "./board.js";
import { runWithin } from "./exhibit.js";
import {
  type Analyse,
  type Established,
  type Findings,
  numbered,
  type PolicyAnalysis,
} from "./fixed-policy.js";
import { Learner } from "./learn.js";
import type { Pace } from "./pace.js";
import { INFINITE, numberOfRatio } from "./whole-numbers.js";
import { lettersOf } from "./worst-input.js";

/** What the real policy's value gains against the optimum's, from half of the worst input to all of it. */
async function measuredOn(
  board: Board,
  policy: Policy,
  { findings, wordOf }: PolicyAnalysis,
): Promise<Findings> {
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

/** `why` says what bars a proof. */
export async function conjecture(
  board: Board,
  policy: Policy,
  why: string,
  analyse: Analyse,
  pace: Pace,
): Promise<Established> {
  const learner = new Learner(board, policy, pace);
  while (learner.refine()) {
    const { findings, body, wordOf, replays } = analyse(learner.automaton, numbered);
    const finite = body.kind === "potential" ? [body.witnesses.constant, body.witnesses.strict] : [];
    const words = [wordOf(1000), ...finite.map(lettersOf)];
    if (words.every((word) => learner.test([...word, ...board.rules.tail])))
      return {
        ...findings,
        note: `${why}. The figures are those of a table that was learned from its runs`,
        ...(await replays(policy)),
      };
  }

  // No table fits, but each that was guessed has a worst input, and the policy can be played on those.
  const tried: { analysis: PolicyAnalysis; figures: Findings }[] = [];
  for (const guess of [learner.early ?? [], learner.automaton].flat()) {
    const analysis = analyse(guess, numbered);
    tried.push({ analysis, figures: await measuredOn(board, policy, analysis) });
  }
  const { analysis, figures } = tried.reduce((a, b) =>
    numberOfRatio(b.figures.fraction) > numberOfRatio(a.figures.fraction) ? b : a,
  );
  const note = `${why}. No table was found that plays as it does, so the figures are only those of one input`;
  return { ...figures, measured: true, note, ...(await analysis.replays(policy)) };
}
