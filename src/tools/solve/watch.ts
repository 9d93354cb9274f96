import { setImmediate } from "node:timers/promises";
import { heapShare } from "../../base/memory.js";
import { InputError, Interrupted } from "../../simulator/errors.js";
import { unlessInterrupted } from "../../simulator/run-limit.js";

export const DEFAULT_SECONDS = 120;

/** A map holds 2^24 entries. */
const MAX_POSITIONS = 16_000_000;

/** The share of Node's heap at which a search ends, so that there is room to write its certificate. */
const FULL = 0.7;

/** How far a solver has come. */
export interface SolveProgress {
  readonly positions: number;
  /** What the adversary is known to force. */
  readonly value: number;
  /** Up to how many turns, or for a randomized policy requests, it can force no more. */
  readonly depth: number;
}

export interface Limits {
  /** Seconds for the whole game. The default is 120. */
  readonly timeLimit?: number;
  /** Ends the search early, with what is proved so far. */
  readonly signal?: AbortSignal;
  onProgress?(standing: SolveProgress): void;
  /** Called when the signal is no longer listened to. What has been proved is then checked and written out. */
  onSearched?(): void;
}

export const INTERRUPTED = "the search was interrupted";

/** Unwinds a search that has to end. */
export class OutOfBudget {
  constructor(readonly reason: string) {}
}

/** Keeps a solver within its time and memory. */
export class Watch {
  standing: SolveProgress = { positions: 0, value: -1, depth: 0 };
  private readonly deadline: number;
  private nextLook = 0;

  constructor(
    private readonly limits: Limits,
    /** The share of the heap that may be used. */
    private readonly full = FULL,
  ) {
    const { timeLimit = DEFAULT_SECONDS } = limits;
    if (!(timeLimit >= 0))
      throw new InputError(`the time limit must be at least 0 seconds, got ${timeLimit}`);
    this.deadline = performance.now() + 1000 * timeLimit;
  }

  readonly secondsLeft = (): number => Math.max(0, this.deadline - performance.now()) / 1000;

  /** Throws `Late` if the search has to end. It does not before there is some value to report. */
  check(positions: number): void {
    const now = performance.now();
    if (this.standing.value < 0) return;
    if (this.limits.signal?.aborted) throw new OutOfBudget(INTERRUPTED);
    if (now > this.deadline) throw new OutOfBudget("the time ran out");
    if (now < this.nextLook) return;
    this.nextLook = now + 100;
    this.limits.onProgress?.({ ...this.standing, positions });
    if (positions > MAX_POSITIONS || heapShare() > this.full) throw new OutOfBudget("the memory ran out");
  }

  /** What lets a search go on up to so many answers, with a `check` after every few. */
  everyNowAndThen(
    search: { readonly answers: number },
    positions: () => number,
    until = Infinity,
  ): () => boolean {
    let checkedAt = search.answers;
    return () => {
      if (search.answers >= checkedAt + 16) {
        checkedAt = search.answers;
        this.check(positions());
      }
      return search.answers < until;
    };
  }

  /** Lets a signal through. */
  async pause(): Promise<void> {
    if (this.limits.signal) await setImmediate();
  }

  /** Does long work that cannot pause. Ctrl-C still ends it. */
  inOneGo<T>(work: () => T): T {
    try {
      return this.limits.signal ? unlessInterrupted(work) : work();
    } catch (error) {
      throw error instanceof Interrupted ? new OutOfBudget(INTERRUPTED) : error;
    }
  }
}
