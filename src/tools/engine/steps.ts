import { type Narrator, narratorOf, spell } from "../../modelling/words.js";
import type { RunEvent } from "../../simulator/events.js";
import type { Observers, Passed } from "../../simulator/match.js";
import type { Problem } from "../../simulator/problem.js";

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

/** Follows one play, and tells its steps in the order of time. */
export class StepRecorder implements Observers {
  setup: object = {};
  /** Once this is set, nothing more is told. */
  isSilent = false;
  private narrator!: Narrator;
  private requests = 0;
  private isWaiting = false;
  /** A request lets the clock run up to its time first, so it is held back while earlier decisions are made. */
  private held?: { readonly request: object; readonly time?: number };

  constructor(
    private readonly problem: Problem,
    private readonly onStep: (step: Step) => void,
  ) {}

  begin(setup: object): void {
    [this.setup, this.narrator] = [setup, narratorOf(this.problem, setup)];
  }

  readonly listener = {
    closed: false,
    next: (event: RunEvent): void => {
      if (event.type === "start") this.begin(event.setup);
      if (event.type !== "decision" || this.isSilent) return;
      const { time, decision } = event;
      if (!((time ?? Infinity) < (this.held?.time ?? -Infinity))) this.flush();
      this.onStep({
        type: "decision",
        time,
        decision: plain(decision),
        text: this.narrator.decision(decision),
      });
    },
  };

  readonly onMove = (move: Passed): void => {
    if (this.isSilent) return;
    this.isWaiting = "until" in move;
    if ("request" in move) this.held = { ...move, time: this.problem.time?.(move.request) };
    else if ("until" in move)
      this.onStep({
        type: "wait",
        until: plain(move.until),
        text: `waits until ${this.narrator.until(move.until)}`,
      });
    else
      this.onStep({
        type: "reveal",
        reveal: plain(move.reveal),
        text: `reveals that ${this.narrator.reveal(move.reveal)}`,
      });
  };

  readonly onAnswer = (feedback: unknown): unknown => {
    this.flush();
    if (!this.isWaiting || this.isSilent) return feedback;
    // Lists and methods could be long, and would bury the few numbers that an adversary goes by.
    const { time, ...seen } = Object.fromEntries(
      Object.entries(Object.getOwnPropertyDescriptors(Object(feedback)))
        .filter(([, { enumerable, value }]) => enumerable && value !== undefined)
        .filter(([, { value }]) => typeof value !== "function" && !Array.isArray(value))
        .map(([name, { value }]) => [name, value]),
    );
    const text = Object.keys(seen).length > 0 ? `sees ${spell(seen)}` : "stops waiting";
    this.onStep({ type: "answer", time: typeof time === "number" ? time : undefined, text });
    return feedback;
  };

  /** Tells the request that is held back. A play that fails can leave one. */
  flush(): void {
    if (!this.held) return;
    const { request, time } = this.held;
    this.held = undefined;
    const text = this.narrator.request(request);
    this.onStep({ type: "request", time, index: this.requests++, request: plain(request), text });
  }
}
