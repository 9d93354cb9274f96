import type { Problem } from "../../simulator/problem.js";
import { type Step, StepRecorder } from "../engine/steps.js";

export type ResponseStep = Step & {
  /** Which of the adversary's random outcomes it belongs to, counting from 1. */
  readonly outcome?: number;
};

const MAX_STEPS = 1000;

/** The first steps of some plays. */
export class Transcript {
  readonly steps: ResponseStep[] = [];
  /** The steps that there was no room for. */
  omitted = 0;

  constructor(private readonly problem: Problem) {}

  follow(outcome?: number): StepRecorder {
    return new StepRecorder(this.problem, (step) => {
      if (step.type === "answer") return;
      // As JSON has it, so that the library and the command give the same.
      if (this.steps.length < MAX_STEPS) this.steps.push(JSON.parse(JSON.stringify({ outcome, ...step })));
      else this.omitted++;
    });
  }
}
