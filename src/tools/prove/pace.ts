import { isHeapFull } from "../../base/memory.js";
import { InputError, Interrupted } from "../../simulator/errors.js";

/** The work would not end, or not within the limits. Nothing has been shown to be wrong. */
export class OutOfReach extends InputError {}

/** What a proof is busy with, and how many states or steps of that it has behind it. */
export interface ProofProgress {
  readonly phase: string;
  readonly done: number;
}

export interface ProofLimits {
  /** Seconds for finding the proof. The default is 120. */
  readonly timeLimit?: number;
  /** Ends the work, which has no result before its end. */
  readonly signal?: AbortSignal;
  onProgress?(progress: ProofProgress): void;
}

/** Keeps a proof within its time and memory. */
export class Pace {
  private readonly seconds: number;
  private readonly deadline: number;
  private nextLook = 0;

  constructor(private readonly limits: ProofLimits = { timeLimit: Infinity }) {
    this.seconds = limits.timeLimit ?? 120;
    if (!(this.seconds >= 0))
      throw new InputError(`the time limit must be at least 0 seconds, got ${this.seconds}`);
    this.deadline = performance.now() + 1000 * this.seconds;
  }

  /** Throws if the work has to end. `detail` adds to the message. */
  check(phase: string, done: number, detail?: () => string): void {
    const now = performance.now();
    if (now < this.nextLook) return;
    this.nextLook = now + 100;
    this.limits.onProgress?.({ phase, done });
    if (this.limits.signal?.aborted) throw new Interrupted("the proof was stopped");
    const lack = now > this.deadline ? `the time limit of ${this.seconds} s` : isHeapFull() && "the memory";
    if (lack) throw new OutOfReach(`${lack} ran out while ${phase}${detail?.() ?? ""}`);
  }
}
