// A run cannot wait for its policy. So after each click it is played again from the start, up to the next decision.
import { lastValueFrom, takeWhile, tap } from "rxjs";
import type { Adversary, Explain } from "../../../simulator/adversary.js";
import { messageOf, RuleViolation } from "../../../simulator/errors.js";
import type { EndEvent, PlayEvent } from "../../../simulator/events.js";
import { type Match, streamOf } from "../../../simulator/match.js";
import type { Policy } from "../../../simulator/policy.js";
import type { Problem } from "../../../simulator/problem.js";
import { withDraws } from "../../../simulator/pulse.js";
import { createRandom } from "../../../simulator/random.js";
import { drawInstance } from "../../../simulator/sources.js";
import type { Moment } from "../../../tools/drawing/still.js";
import { isMove, type Step, StepRecorder } from "../../../tools/engine/steps.js";
import { type AskedQuestion, type Made, ReaderPolicy } from "./reader.js";
import type { GameRecord } from "./record.js";
import type { Seat } from "./seat.js";

/** A step, or the case of the proof that the adversary says has come about. */
export type GameLogEntry = Step | { readonly type: "case"; readonly text: string };

/** The decision at which a replay has stopped. */
export interface OpenDecision extends Moment {
  readonly asked: readonly AskedQuestion[];
  /** The view's own fields. */
  readonly view: Readonly<Record<string, unknown>>;
  /** What the answers come to, in words. Undefined if the referee refuses that. */
  readonly text?: string;
}

export interface Replayed {
  readonly log: readonly GameLogEntry[];
  readonly made: readonly Made[];
  readonly open?: OpenDecision;
  readonly end?: EndEvent;
  readonly fault?: { readonly culprit?: string; readonly message: string };
}

/** An adversary that goes on for longer without asking for a decision would freeze the page. */
const MAX_STEPS = 200_000;

/** What an adversary gets from `Math.random`, so that it makes the same moves in each replay. */
const UNSEEDED = Array.from({ length: 10_000 }, createRandom(0, "page"));

function explaining(adversary: Adversary, explain?: Explain): Adversary {
  const { start, open } = adversary;
  return {
    ...adversary,
    start: (setup, random) => start(setup, random, explain),
    open: open && ((setup, random, feedback) => open(setup, random, feedback, explain)),
  };
}

export function matchAt({ problem, adversary, setup, seed }: Seat, policy: Policy, explain?: Explain): Match {
  const source =
    problem.announced && !adversary.adaptive
      ? { input: drawInstance(problem, adversary, { setup, seed, warn: () => {} }) }
      : { adversary: explaining(adversary, explain), setup };
  return { problem, policy, seed, unseeded: UNSEEDED, ...source };
}

/** The same problem, whose words leave out what a policy is not shown. */
export function discreet(problem: Problem): Problem {
  const { hiddenFields = [], words } = problem;
  if (hiddenFields.length === 0 || !words) return problem;
  const shown = (request: object): object =>
    Object.fromEntries(Object.entries(request).filter(([field]) => !hiddenFields.includes(field)));
  return {
    ...problem,
    words(setup) {
      const own = words(setup);
      return { ...own, request: (request) => own.request?.(shown(request)) };
    },
  };
}

const faultOf = (error: unknown): Replayed["fault"] =>
  error instanceof RuleViolation
    ? { culprit: error.culprit, message: error.rule }
    : { message: messageOf(error) };

/** Plays a record on the real referee, and stops at the decision with this index, or at the end. */
export async function replay(seat: Seat, record: GameRecord, stopAt: number): Promise<Replayed> {
  const [reader, log] = [new ReaderPolicy(seat, record, stopAt), [] as GameLogEntry[]];
  let [moves, answered, announced, told] = [0, 0, 0, 0];
  let [open, due]: [OpenDecision | undefined, number] = [undefined, Infinity];
  let [end, fault]: [EndEvent | undefined, Replayed["fault"]] = [undefined, undefined];
  const isOver = (): boolean => open?.text !== undefined;

  // A decision may be told only after later ones have been made, as a request with a secret is told before it.
  const recorder = new StepRecorder(discreet(seat.problem), (step) => {
    if (isOver()) return;
    if (open && step.type === "decision" && told === due)
      open = { ...open, moves, answered, now: step.time, text: step.text };
    else if (log.push(step) > MAX_STEPS) throw new RangeError(`a page plays at most ${MAX_STEPS} steps`);
    moves += Number(isMove(step));
    told += Number(step.type === "decision");
  });
  const policy = reader.playing((step, view) => {
    if (step === stopAt && !open)
      [open, due] = [{ asked: reader.asked, view: { ...Object(view) }, moves, answered }, announced];
  });
  const follow = (event: PlayEvent): void => {
    recorder.next(event);
    announced += Number(event.type === "decision");
    answered += Number(event.type === "feedback");
    if (event.type === "end") end = event;
  };
  try {
    const match = matchAt(
      seat,
      policy,
      (text) => void (isOver() || log.push({ type: "case", text: String(text) })),
    );
    const events = streamOf(match).pipe(
      tap(follow),
      takeWhile(() => !isOver()),
    );
    await withDraws(UNSEEDED, () => lastValueFrom(events, { defaultValue: undefined }));
  } catch (error) {
    recorder.flush(error);
    fault = faultOf(error);
  }
  return {
    log,
    made: reader.made.slice(0, stopAt),
    open,
    end: open ? undefined : end,
    fault: isOver() ? undefined : fault,
  };
}
