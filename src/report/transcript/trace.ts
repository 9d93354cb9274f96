import type { EndEvent } from "../../simulator/events.js";
import type { Match } from "../../simulator/match.js";
import type { Interval } from "../../simulator/problem.js";
import type { RunResult } from "../../simulator/result.js";
import { endAfter, PREFIX_SECONDS, prefixSolver } from "../../tools/engine/prefixes.js";
import { isMove, type Step, StepRecorder } from "../../tools/engine/steps.js";

/** What the run would come to if no further move came. */
export interface Tally {
  readonly value?: number;
  readonly optimum?: Interval;
  readonly ratio?: Interval;
}

export type Traced = Step & Tally;

/** Each tally takes a run of its own. After so many moves there is one for each 5% of growth. */
const EVERY_UP_TO = 500;

/** After so many seconds of that, only for each doubling. */
const PATIENCE = 10;

const tallyOf = ({ value, optimum: { lower, upper }, ratio }: RunResult): Tally => ({
  value,
  optimum: { lower, upper },
  ratio,
});

/** The run cut after so many moves, if its first steps are the real ones. A player that keeps something between runs may stray. */
function retold(match: Match, moves: number, steps: readonly Step[], count: number): EndEvent | undefined {
  let [told, isAlike] = [0, true];
  const stepRecorder = new StepRecorder(match.problem, ({ time, text }) => {
    if (told < count) isAlike &&= time === steps[told].time && text === steps[told].text;
    told++;
  });
  const end = endAfter(match, moves, stepRecorder.next);
  return isAlike && told >= count ? end : undefined;
}

/**
 * The steps with their tallies. In a timed model the policy is still at work when a request comes, and its cost so far
 * compares with nothing. So the match is played again, with the input cut after that move. A failed run has no `result`.
 */
export function* withTallies(
  match: Match,
  steps: readonly Step[],
  result?: RunResult,
  timeLimit = Infinity,
): Generator<Traced> {
  const solve = prefixSolver(Math.min(PREFIX_SECONDS, timeLimit));
  const last = steps.filter(isMove).length;
  const replays = !result || retold(match, Infinity, steps, steps.length)?.value === result.value;
  const hurry = performance.now() + 1000 * PATIENCE;
  let [moves, due, isSolved] = [0, 1, true];
  let tally: Tally = last === 0 && result ? tallyOf(result) : {};

  function tallyAfter(count: number): Tally {
    if (moves === last && result) return tallyOf(result);
    if (moves < due || !replays) return {};
    due = performance.now() > hurry ? 2 * moves : moves < EVERY_UP_TO ? moves + 1 : Math.ceil(1.05 * moves);
    const end = retold(match, moves, steps, count);
    if (!end) return {};
    const prefix = isSolved ? solve(end) : undefined;
    isSolved = prefix !== undefined;
    return prefix ? tallyOf(prefix) : { value: end.value };
  }

  for (const [at, step] of steps.entries()) {
    if (isMove(step)) {
      moves++;
      tally = tallyAfter(at + 1);
    }
    yield { ...step, ...tally };
  }
}
