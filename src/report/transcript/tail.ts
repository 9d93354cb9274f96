import type { Problem } from "../../simulator/problem.js";
import { isMove, type Step, StepRecorder } from "../../tools/engine/steps.js";

const LAST_STEPS = 10;

/** Follows a play, and keeps what matters if it fails: its last steps, and its requests. */
export class Tail {
  readonly stepRecorder: StepRecorder;
  readonly steps: Step[] = [];
  readonly requests: object[] = [];
  /** The number of each request's move. */
  readonly sentAt: number[] = [];
  told = 0;
  moves = 0;
  hasSecrets = false;

  constructor(problem: Problem, onStep?: (step: Step) => void) {
    this.stepRecorder = new StepRecorder(problem, (step) => {
      this.note(step);
      onStep?.(step);
    });
  }

  private note(step: Step): void {
    this.told++;
    if (this.steps.push(step) > LAST_STEPS) this.steps.shift();
    if (isMove(step)) this.moves++;
    if (step.type === "reveal") this.hasSecrets = true;
    if (step.type !== "request") return;
    this.requests.push(step.request);
    this.sentAt.push(this.moves);
  }
}
