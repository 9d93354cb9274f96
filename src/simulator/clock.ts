import { earlier, noLater } from "../base/numbers/rounding.js";
import { blame, Foul, show } from "./errors.js";
import { MAX_IDLE_DECISIONS } from "./limits.js";
import { ADVERSARY, beginTurn, endTurn } from "./pulse.js";

/**
 * What an adversary can wait for: a time; "done", when the policy owes nothing; or a test of the state, which is
 * made after every event and decision, until the time `by` at the latest.
 */
export type Condition<State> = number | "done" | { when(state: State): boolean; readonly by?: number };

/** A wake-up time from a policy's decision, or Infinity if it has none. */
export function wakeUpTime(wakeAt: unknown, now: number): number {
  if (wakeAt === undefined) return Infinity;
  if (typeof wakeAt === "number" && !Number.isNaN(wakeAt) && earlier(now, wakeAt)) return wakeAt;
  throw new Foul("policy", `wakeAt must be later than the time ${now}, got ${show(wakeAt)}`);
}

/** The side of a timed model that the clock drives. */
export interface Timeline {
  /** When the current plan next makes something happen. Infinity if it never does. */
  nextEvent(): number;
  /** Carries out what is due at `time`, and says whether the policy must now be consulted. */
  reach(time: number): boolean;
  consult(time: number): void;
  /** What the policy still owes, such as "2 requests are unserved". Undefined if nothing. */
  owed(): string | undefined;
}

/**
 * Continuous time, from event to event. At one instant completions come first, then what the adversary
 * releases, and the policy decides last, once time is about to move on.
 *
 * An adversary's wait never becomes an event. That is why a saved run, which has no waits, replays exactly.
 */
export class Clock {
  /** The time of the latest event or arrival. */
  now = 0;
  /** How far the adversary has watched. */
  horizon = 0;
  private decisionDue = true;
  private decidedAt = -Infinity;
  private idleDecisions = 0;

  constructor(private readonly timeline: Timeline) {}

  /** Moves to the instant of an arrival. The policy is consulted after all arrivals of that instant. */
  arrive(time: number): void {
    if (!noLater(this.horizon, time)) {
      throw new Foul("adversary", `no release in the past: time ${time} comes after time ${this.horizon}`);
    }
    if (this.decidedAt >= 0 && noLater(time, this.decidedAt)) {
      const seen = `it has seen the decision at time ${this.decidedAt}, so a release must come later`;
      throw new Foul("adversary", `no release in the past: ${seen}`);
    }
    this.advance(time);
    this.now = Math.max(this.now, time);
    this.decisionDue = true;
    this.progress();
  }

  /** Tells the clock that work got done, so that the policy is not stalling. */
  progress(): void {
    this.idleDecisions = 0;
  }

  /** An adversary's wait. `stateAt` gives what it may see. */
  watch<State>(until: Condition<State>, stateAt: (time: number) => State): void {
    if (typeof until === "number") this.waitFor(() => Infinity, until);
    else if (until === "done") this.finish();
    else if (typeof until?.when === "function") {
      const holds = (): boolean => {
        beginTurn(ADVERSARY, 0);
        try {
          return until.when(stateAt(this.horizon));
        } catch (error) {
          throw blame("adversary", error);
        } finally {
          endTurn();
        }
      };
      this.waitFor(() => (holds() ? this.horizon : Infinity), until.by);
    } else {
      throw new Foul("adversary", `a wait must be for a time, "done" or a condition, got ${show(until)}`);
    }
  }

  /** A wait until `by` at the latest. `when` says when it ends if the plan stays as it is, or Infinity. */
  waitFor(when: () => number, by?: number): void {
    if (by !== undefined && !(Number.isFinite(by) && noLater(this.horizon, by))) {
      throw new Foul(
        "adversary",
        `a wait must end at a finite time from ${this.horizon} on, got ${show(by)}`,
      );
    }
    if (this.advance(by === undefined ? when : () => Math.min(when(), by))) return;
    this.refuseStall();
    throw new Foul("adversary", "a wait must end, but the policy is done and the condition never holds");
  }

  /** Runs until the policy owes nothing. */
  finish(): void {
    this.waitFor(() => (this.timeline.owed() === undefined ? this.horizon : Infinity));
  }

  private refuseStall(): void {
    const owed = this.timeline.owed();
    if (owed === undefined) return;
    throw new Foul("policy", `no stalling: at time ${this.now} it has no plan left, yet ${owed}`);
  }

  /** Runs to the time that `when` is or gives, and says whether there is one. */
  private advance(when: number | (() => number)): boolean {
    for (;;) {
      const target = typeof when === "number" ? when : when();
      if (this.decisionDue && !noLater(target, this.now)) {
        this.consult();
        continue;
      }
      const event = this.timeline.nextEvent();
      if (event < Infinity && noLater(event, this.decisionDue ? this.now : target)) {
        this.now = Math.max(this.now, event);
        this.horizon = Math.max(this.horizon, this.now);
        if (this.timeline.reach(this.now)) this.decisionDue = true;
      } else {
        if (target < Infinity) this.horizon = Math.max(this.horizon, target);
        return target < Infinity;
      }
    }
  }

  private consult(): void {
    if (++this.idleDecisions > MAX_IDLE_DECISIONS) {
      const idle = `${MAX_IDLE_DECISIONS} decisions in a row completed nothing`;
      throw new Foul("policy", `no stalling: by time ${this.now}, ${idle}`);
    }
    this.decisionDue = false;
    this.decidedAt = this.now;
    this.timeline.consult(this.now);
  }
}
