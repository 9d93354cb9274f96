// The landscape of --asymptotic: a candidate is a pattern, and its ratio is the slope of the policy's value against the
// optimum's as the pattern grows. An additive term drops out of that.
import { nearlyEqual } from "../../base/numbers/rounding.js";
import type { Warn } from "../../simulator/instance.js";
import type { Interval, Model, Problem } from "../../simulator/problem.js";
import { quotient } from "../../simulator/values.js";
import { figuresOf, unlessRefused } from "./evaluate.js";
import { singleInputs } from "./inputs.js";
import {
  type Evaluation,
  type Landscape,
  type Measured,
  type Size,
  type Target,
  useless,
} from "./landscape.js";
import { measureInput } from "./measure.js";
import { lengthOf, type Pattern, Repeater } from "./pattern.js";
import { patternMoves, sizeOf, startPattern } from "./pattern-moves.js";

/** The rounds between which a slope is taken, by rising care. Their differences have many divisors, as values rise in steps. */
const RUNGS = [
  [1, 2],
  [2, 4],
  [4, 16],
  [20, 80],
];

/** The same for the result. */
const FINAL_RUNGS = [
  [1, 2, 3],
  [2, 8, 14],
  [12, 72, 132],
  [60, 480, 900],
];

/** Two slopes that differ by less than this share count as one. */
const STEADY = 0.02;

const GROWTH = 1.2;

type ValuePair = Pick<Size, "value" | "optimum">;

const rise = (from: number, to: number): number => (nearlyEqual(from, to) ? 0 : Math.max(0, to - from));

/** Whether the policy's cost, or the optimum's profit, has grown by enough that it is more than an additive term. */
function grows({ objective }: Problem, first: ValuePair, last: ValuePair): boolean {
  return objective === "min"
    ? last.value > GROWTH * first.value
    : last.optimum.lower > GROWTH * first.optimum.lower;
}

/** Against the checked offline solutions. */
function slopeOf({ objective }: Problem, first: ValuePair, last: ValuePair): number {
  const value = rise(first.value, last.value);
  return objective === "min"
    ? quotient(value, rise(first.optimum.upper, last.optimum.upper))
    : quotient(rise(first.optimum.lower, last.optimum.lower), value);
}

/** Against the true optima, wherever they lie in their intervals. */
function slopesOf({ objective }: Problem, first: ValuePair, last: ValuePair): Interval {
  const value = rise(first.value, last.value);
  const [least, most] = [
    rise(first.optimum.upper, last.optimum.lower),
    rise(first.optimum.lower, last.optimum.upper),
  ];
  const [one, other] = [least, most].map((optimum) =>
    objective === "min" ? quotient(value, optimum) : quotient(optimum, value),
  );
  return { lower: Math.min(one, other), upper: Math.max(one, other) };
}

export function repeatedInputs<M extends Model>(target: Target<M>): Landscape<M, Pattern<M>> {
  const { problem, mutations } = target;
  const inputs = singleInputs(target);
  const repeater = new Repeater(problem, mutations);
  /** The slower a model, the shorter its inputs must stay. */
  const longest = Math.min(Math.max(mutations.evaluations / 20, 500), 30_000);
  const rungsFor = (pattern: Pattern<M>, rungs: readonly number[][], most: number): number[][] =>
    rungs.filter((rounds, rung) => rung === 0 || lengthOf(pattern, rounds[rounds.length - 1]) <= most);

  /** Climbs the rungs while the slope stays at `least`. */
  function climb(
    candidate: Pattern<M>,
    rungs: readonly number[][],
    least: number,
    isWary: boolean,
  ): Evaluation<Pattern<M>> {
    if (lengthOf(candidate, 2) === lengthOf(candidate, 1)) return useless(candidate);
    let [ratio, cost] = [Infinity, 0];
    for (const rounds of rungs) {
      const [short, long] = rounds.map((each) => repeater.expand(candidate, each));
      if (!inputs.isLegal(long)) return useless(candidate, cost + 1);
      const [first, last] = [figuresOf(target, short), figuresOf(target, long)];
      cost += first.cost + last.cost;
      if (!grows(problem, first, last)) return useless(candidate, cost);
      ratio = Math.min(ratio, slopeOf(problem, first, last));
      // A slope alone can be an accident of where two staircases step. The plain ratio tends to the same limit, and cannot.
      // Nor is a slope of use if the optima are so open that little of it can be shown.
      if (isWary)
        ratio = Math.min(ratio, last.ratio * (1 + 1 / rounds[1]), 2 * slopesOf(problem, first, last).lower);
      if (ratio < least) break;
    }
    return { candidate, ratio, score: ratio, cost };
  }

  function finalRounds(pattern: Pattern<M>): number[] {
    let chosen = [1, 2];
    for (const rounds of rungsFor(pattern, FINAL_RUNGS, longest)) {
      const input = repeater.expand(pattern, rounds[2]);
      if (!inputs.isLegal(input) || inputs.evaluate(input).ratio === -Infinity) break;
      chosen = rounds;
    }
    return chosen;
  }

  async function measure(pattern: Pattern<M>, warn: Warn): Promise<Measured<M>> {
    const sizes: Size[] = [];
    let last!: Measured<M>;
    for (const rounds of finalRounds(pattern)) {
      last = await measureInput(target, repeater.expand(pattern, rounds), warn);
      const {
        instance,
        value,
        optimum: { lower, upper },
      } = last;
      sizes.push({ rounds, requests: instance.requests.length, value, optimum: { lower, upper } });
    }
    const [early, late] = sizes.slice(1).map((size, before) => slopeOf(problem, sizes[before], size));
    const agree = early === late || Math.abs(early - late) <= STEADY * Math.min(early, late);
    const steady = agree && grows(problem, sizes[1], last);
    const { confidence: _, ...figures } = last;
    return {
      ...figures,
      // A slope that changes is no ratio of anything, so the longest input's own stays.
      ...(steady && { ratio: slopesOf(problem, sizes[0], last) }),
      slope: { pattern: pattern.parts, sizes, steady },
    };
  }

  return {
    start: (random) => startPattern(inputs, random),
    adopt: (input) => repeater.patternsIn(input),
    movesAround: (pattern) => patternMoves(inputs, pattern),
    isLegal: ({ setup, parts }) => parts.every(({ requests }) => inputs.isLegal({ setup, requests })),
    sizeOf: ({ parts }) => sizeOf(parts),
    inputOf: (pattern, isLongest) =>
      repeater.expand(pattern, isLongest ? Math.max(...finalRounds(pattern)) : 1),
    evaluate: unlessRefused((pattern, least) =>
      climb(pattern, rungsFor(pattern, RUNGS.slice(0, 3), longest / 10).slice(-2), least, false),
    ),
    recheck: unlessRefused((pattern, least) =>
      climb(pattern, rungsFor(pattern, RUNGS, longest).slice(-1), least, true),
    ),
    measure,
  };
}
