import { type Narrator, narratorOf, spell } from "../../modelling/words.js";
import { RuleViolation } from "../../simulator/errors.js";
import type { FeedbackEvent, PlayEvent } from "../../simulator/events.js";
import type { DecisionEvent, Problem } from "../../simulator/problem.js";

/** A move of the adversary, a decision of the policy, or the answer to a wait: as plain data, and in the model's words. */
export type Step = { readonly time?: number; readonly text: string } & (
  | { readonly type: "request"; readonly index: number; readonly request: object }
  | { readonly type: "wait"; readonly until: unknown }
  | { readonly type: "answer" }
  | { readonly type: "reveal"; readonly reveal: unknown }
  | { readonly type: "decision"; readonly decision: unknown }
);

export const isMove = ({ type }: Step): boolean => type !== "decision" && type !== "answer";

export const whoOf = ({ type }: Step): string => (type === "decision" ? "policy" : "adversary");

/** What the player does, as the rest of a sentence. */
export const whatOf = (step: Step): string =>
  step.type === "request" ? `sends #${step.index}: ${step.text}` : step.text;

function plain<T>(data: T): T {
  const asText = (_: string, part: unknown): unknown => {
    if (typeof part === "function") return "a condition holds";
    return typeof part === "bigint" || (typeof part === "number" && !Number.isFinite(part))
      ? String(part)
      : part;
  };
  try {
    return JSON.parse(JSON.stringify(data ?? null, asText));
  } catch {
    return spell(data) as T;
  }
}

/** Lists and methods could be long, and would bury the few numbers that an adversary goes by. */
function answerOf(feedback: unknown): Step {
  const { time, ...seen } = Object.fromEntries(
    Object.entries(Object.getOwnPropertyDescriptors(Object(feedback)))
      .filter(([, { enumerable, value }]) => enumerable && value !== undefined)
      .filter(([, { value }]) => typeof value !== "function" && !Array.isArray(value))
      .map(([name, { value }]) => [name, value]),
  );
  const text = Object.keys(seen).length > 0 ? `sees ${spell(seen)}` : "stops waiting";
  return { type: "answer", time: typeof time === "number" ? time : undefined, text };
}

/**
 * Turns the events of one play into its steps. A step tells of a request when it is sent. An event does so when it enters the
 * instance, which for a request with a secret is later; the feedback to it then says what was sent.
 */
export class StepRecorder {
  setup: object = {};
  /** Once this is set, nothing more is told. */
  isSilent = false;
  private narrator!: Narrator;
  private requests = 0;
  /** The move that awaits its feedback, if an event has told of it. */
  private told?: "request" | "wait" | "reveal";
  /** The decisions of the latest instant. They are held back while a request that came before them may be still to tell. */
  private held: DecisionEvent[] = [];

  constructor(
    private readonly problem: Problem,
    private readonly onStep: (step: Step) => void,
  ) {}

  begin(setup: object): void {
    [this.setup, this.narrator] = [setup, narratorOf(this.problem, setup)];
  }

  readonly next = (event: PlayEvent): void => {
    if (event.type === "start") this.begin(event.setup);
    else if (this.isSilent) return;
    else if (event.type === "decision") this.hold(event);
    else if (event.type === "feedback") this.tellFeedback(event);
    else if (event.type === "end") this.flush();
    else if (event.type === "wait") {
      const { until } = event;
      this.tellMove({ type: "wait", until: plain(until), text: `waits until ${this.narrator.until(until)}` });
    } else if (event.type === "reveal") {
      const { reveal } = event;
      this.tellMove({
        type: "reveal",
        reveal: plain(reveal),
        text: `reveals that ${this.narrator.reveal(reveal)}`,
      });
    } else if (!this.told && event.index === this.requests) {
      this.told = "request";
      this.tellRequest(event.request);
    }
  };

  /** Tells all of a play in a plain loop, which has no `end` event. */
  during<T>(play: () => T): T {
    try {
      const end = play();
      this.flush();
      return end;
    } catch (error) {
      if (error instanceof RuleViolation) this.flush(error);
      throw error;
    }
  }

  /** Tells what is held back. A play that has failed may have left a request untold. */
  flush(error?: unknown): void {
    if (this.isSilent) return;
    if (error instanceof RuleViolation && error.request && !this.told) {
      this.told = "request";
      this.tellRequest(error.request);
    }
    this.tellHeld();
  }

  tellRequest(request: object): void {
    const time = this.problem.time?.(request);
    // A request lets the clock run up to its time first.
    if ((this.held[0]?.time ?? Infinity) < (time ?? -Infinity)) this.tellHeld();
    const text = this.narrator.request(request);
    this.onStep({ type: "request", time, index: this.requests++, request: plain(request), text });
    this.tellHeld();
  }

  private tellMove(step: Step & { readonly type: "wait" | "reveal" }): void {
    this.tellHeld();
    this.told = step.type;
    this.onStep(step);
  }

  private tellFeedback({ move, feedback }: FeedbackEvent): void {
    if (!this.told) this.tellRequest(move);
    if (this.told === "wait") this.onStep(answerOf(feedback));
    this.told = undefined;
  }

  private hold(event: DecisionEvent): void {
    if (event.time !== this.held[0]?.time) this.tellHeld();
    this.held.push(event);
    if (this.told) this.tellHeld();
  }

  private tellHeld(): void {
    for (const { time, decision } of this.held.splice(0))
      this.onStep({
        type: "decision",
        time,
        decision: plain(decision),
        text: this.narrator.decision(decision),
      });
  }
}
