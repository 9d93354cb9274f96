import { defer, finalize, type Observable, tap } from "rxjs";
import { counted } from "../base/text.js";
import { toJson } from "../io/serialize.js";
import { narratorOf } from "../modelling/words.js";
import { printable } from "../report/format.js";
import type { Autopsy } from "../report/transcript/autopsy.js";
import { Tail } from "../report/transcript/tail.js";
import { withTallies } from "../report/transcript/trace.js";
import { transcriptOf } from "../report/transcript/trace-text.js";
import { InputError, InternalError, RuleViolation } from "../simulator/errors.js";
import type { PlayEvent } from "../simulator/events.js";
import { type Match, sourceOf, streamOf } from "../simulator/match.js";
import { onWhole } from "../simulator/play.js";
import type { Instance } from "../simulator/problem.js";
import { noteDraws } from "../simulator/pulse.js";
import type { RunResult } from "../simulator/result.js";
import { OverTime } from "../simulator/run-limit.js";
import type { Step } from "../tools/engine/steps.js";
import { runProgress } from "./terminal/busy-line.js";
import { isRead, warn } from "./terminal/output.js";

/** To follow a run slows it. Without --trace, a command does so for this many steps, and then for this many seconds of play. */
const [FIRST_STEPS, PATIENCE] = [300, 0.05];

/** A longer input is not followed at all. */
const SHORT_INPUT = 5000;

const textsOf = ({ lastSteps }: Autopsy): string => lastSteps.map(({ text }) => text).join("\n");

const neverEnds = (match: Match): InputError =>
  new InputError(
    `the stream of adversary "${sourceOf(match)}" never ends, and has nothing more to send; if it is waiting for more feedback, end it with take or takeWhile`,
  );

function withProgress(match: Match): Observable<PlayEvent> {
  const events = streamOf(match);
  if (!("input" in match)) return events;
  return onWhole(events, (source) =>
    defer(() => source.pipe(finalize(runProgress(match.input.instance.requests.length)))),
  );
}

/** Follows the matches of `run`: prints their transcripts for --trace, and how one has failed. */
export class RunWatch {
  private match?: Match;
  private tail?: Tail;
  private readonly left = { steps: FIRST_STEPS, seconds: PATIENCE };
  private clock = 0;
  private steps: Step[] = [];
  private unseeded: number[] = [];

  constructor(
    private readonly flags: {
      readonly trace?: boolean;
      readonly json?: boolean;
      readonly save?: string;
      readonly timeLimit?: number;
    },
  ) {}

  /** The matches must be played within this. */
  async during(work: () => Promise<void>): Promise<void> {
    const stop = noteDraws(() => this.unseeded);
    let onIdle = (): void => {};
    // Node would end without a word, once nothing is left that could make a stream go on.
    const stalled = new Promise<never>((_, reject) => {
      onIdle = () =>
        reject(
          this.match && "adversary" in this.match
            ? neverEnds(this.match)
            : new InternalError("the run has stalled"),
        );
      process.once("beforeExit", onIdle);
    });
    try {
      await Promise.race([work(), stalled]);
    } finally {
      process.off("beforeExit", onIdle);
      stop();
    }
  }

  readonly eventsOf = (match: Match): Observable<PlayEvent> => {
    [this.steps, this.unseeded] = [[], []];
    this.match = { ...match, unseeded: this.unseeded, warn: undefined };
    this.clock = performance.now();
    const isShort = !("input" in match) || match.input.instance.requests.length <= SHORT_INPUT;
    this.tail =
      this.flags.trace || (isShort && this.left.seconds > 0)
        ? new Tail(match.problem, this.onStep)
        : undefined;
    const [events, recorder] = [withProgress(match), this.tail?.stepRecorder];
    return recorder
      ? events.pipe(tap({ next: recorder.next, error: (error) => recorder.flush(error) }))
      : events;
  };

  private readonly onStep = (step: Step): void => {
    const [{ left, tail }, now] = [this, performance.now()];
    if (this.flags.trace) this.steps.push(step);
    else if (--left.steps < 0) left.seconds -= (now - this.clock) / 1000;
    if (tail && left.seconds <= 0) tail.stepRecorder.isSilent = true;
    this.clock = now;
  };

  /** The latest match has ended, with this result or with none. */
  print(result?: RunResult): void {
    const { match, tail } = this;
    if (result) this.match = undefined;
    if (!match || !tail || !this.flags.trace || !isRead() || (!result && this.steps.length === 0)) return;
    const { setup } = tail.stepRecorder;
    const [policy, source, seed] = [match.policy.label, sourceOf(match), match.seed];
    const steps = withTallies(match, this.steps, result, this.flags.timeLimit);
    if (this.flags.json) {
      console.log(toJson({ type: "start", problem: match.problem.id, policy, source, seed, setup }));
      for (const step of steps) if (isRead()) console.log(toJson(step));
      return;
    }
    const terms = Object.keys(setup).length > 0 ? `, ${narratorOf(match.problem, setup).setup(setup)}` : "";
    console.log(printable(`${policy} on ${source} (seed: ${seed}${terms})`));
    console.log(`${transcriptOf([...steps]).join("\n")}\n`);
  }

  /** Tells what led to a player's fault, and gives the error its index. Returns the input up to there, for --save. */
  async examine(error: unknown): Promise<Instance | undefined> {
    const { match, flags, tail } = this;
    const isTold = this.steps.length > 0;
    this.print();
    if (!match || !(error instanceof RuleViolation) || error.culprit === "predictor") return undefined;
    const { autopsyByReplay, autopsyOf } = await import("../report/transcript/autopsy.js");
    const seen =
      tail && tail.told > 0 && !tail.stepRecorder.isSilent ? autopsyOf(match, error, tail) : undefined;
    // To play a run that hangs again takes as long again.
    const isWorthIt = !(error instanceof OverTime) || (!seen && flags.save !== undefined);
    const replay = isWorthIt ? autopsyByReplay(match, error) : "not played";
    const again = replay === "not played" ? undefined : replay;
    const found = again && (!seen || textsOf(seen) === textsOf(again)) ? again : seen;
    if (replay !== "not played" && (!again || found !== again))
      warn(
        "the run did not fail in the same way when it was played again: does a player keep something between runs?",
      );
    if (!found) return undefined;
    const { lastSteps, earlier, instance, place } = found;
    error.cause ??= place;
    if (lastSteps.length > 0 && !isTold) {
      const heading =
        earlier > 0 ? `The last steps, after ${counted(earlier, "other")}:` : "The steps so far:";
      console.error([heading, ...transcriptOf(lastSteps)].join("\n"));
    }
    if (flags.save === undefined) return undefined;
    const against = "input" in match || match.adversary.adaptive ? `, against ${match.policy.label}` : "";
    return { ...instance(), name: `${sourceOf(match)}${against}, up to the fault` };
  }
}
