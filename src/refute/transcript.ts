import type { RunEvent } from "../simulator/events.js";
import type { Problem } from "../simulator/problem.js";
import type { Onlooker } from "./arena.js";

/** A move of the adversary or a decision of the reply, as plain data. */
export type Step = {
  /** Which of the adversary's random outcomes it belongs to, counting from 1. */
  readonly outcome?: number;
  readonly time?: number;
} & (
  | { readonly request: object }
  | { readonly until: unknown }
  | { readonly reveal: unknown }
  | { readonly decision: unknown }
);

const MAX_STEPS = 1000;

function plain(step: object): Step {
  const spell = (_: string, part: unknown): unknown => {
    if (typeof part === "function") return "a condition holds";
    return typeof part === "bigint" || (typeof part === "number" && !Number.isFinite(part))
      ? String(part)
      : part;
  };
  return JSON.parse(JSON.stringify(step, spell));
}

/** The first steps of some plays, in the order of time. */
export class Transcript {
  readonly steps: Step[] = [];
  /** The steps that there was no room for. */
  omitted = 0;

  constructor(private readonly problem: Problem) {}

  follow(outcome?: number): Onlooker {
    const { steps } = this;
    const first = steps.length;
    const add = (step: object, place = steps.length): void => {
      if (steps.length < MAX_STEPS) steps.splice(place, 0, plain({ outcome, ...step }));
      else this.omitted++;
    };
    const onEvent = (event: RunEvent): void => {
      if (event.type !== "decision") return;
      const { time, decision } = event;
      // A request lets the clock run up to its time first.
      const isLater = (step: Step): boolean =>
        "request" in step && (step.time ?? -Infinity) > (time ?? Infinity);
      let place = steps.length;
      while (place > first && isLater(steps[place - 1])) place--;
      add({ time, decision: decision ?? null }, place);
    };
    return {
      onMove: (move) =>
        add("request" in move ? { time: this.problem.time?.(move.request as object), ...move } : move),
      listener: { closed: false, next: onEvent },
    };
  }
}
