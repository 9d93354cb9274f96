// A failed run, played again to see how it came to that. So a long run that goes well pays nothing for it.

import { from, tap } from "rxjs";
import { ChoicePolicy, offersResponses } from "../../modelling/games/choices.js";
import { NotSynchronous, RuleViolation } from "../../simulator/errors.js";
import { Feed } from "../../simulator/feed.js";
import { type Match, playMatch } from "../../simulator/match.js";
import type { Policy } from "../../simulator/policy.js";
import type { Instance } from "../../simulator/problem.js";
import { withDraws } from "../../simulator/pulse.js";
import { OverTime, supervised } from "../../simulator/run-limit.js";
import { endAfter, quietly, withPlay } from "../../tools/engine/prefixes.js";
import type { Step } from "../../tools/engine/steps.js";
import { StackProbe } from "./probe.js";
import { Tail } from "./tail.js";

export interface Autopsy {
  readonly lastSteps: readonly Step[];
  /** How many came before those. */
  readonly earlier: number;
  /** The legal part of the input. */
  instance(): Instance;
  /** An error whose stack is the `yield` or the `return` at fault. */
  readonly place?: Error;
}

/** The policy up to its last legal decision, and then the model's default choices. */
function standIn({ problem, policy }: Match, legal: number): Policy {
  return {
    ...policy,
    start(setup, random) {
      const [decide, improvise] = [policy.start(setup, random), new ChoicePolicy(problem).start(setup)];
      let left = legal;
      return (view) => {
        if (left-- <= 0) return improvise(view);
        const decision = decide(view);
        improvise(view, { decision });
        return decision;
      };
    },
  };
}

class Rerun {
  readonly tail: Tail;
  /** Whether the adversary has made all its moves. */
  isOver = false;

  constructor(
    private readonly match: Match,
    private readonly failure: RuleViolation,
    private readonly probe?: StackProbe,
  ) {
    this.tail = new Tail(match.problem);
  }

  /** Whether it fails as it did. */
  recurs(): boolean {
    try {
      quietly(() => this.play());
      return false;
    } catch (error) {
      if (error instanceof NotSynchronous) throw error;
      this.tail.stepRecorder.flush(error);
      const { failure } = this;
      if (failure instanceof OverTime) return error instanceof OverTime;
      if (error instanceof RuleViolation) return error.rule === failure.rule && error.step === failure.step;
      return (error as Error)?.message === failure.rule;
    }
  }

  private play(): void {
    const { stepRecorder } = this.tail;
    const match = this.failure.culprit === "policy" ? this.withPolicyProbed() : this.withAdversaryProbed();
    if ("input" in match || match.adversary.adaptive) {
      playMatch(match, stepRecorder.next);
      return;
    }
    // An oblivious input is drawn before any policy plays.
    withDraws(match.unseeded, () => {
      const feed = Feed.of(match.problem, match.adversary, match.setup, match.seed);
      stepRecorder.begin(feed.setup);
      supervised(() => feed.passAll({ release: (request) => stepRecorder.tellRequest(request) }));
    });
    // What is wrong is then the input as a whole, or the witness.
    throw this.failure;
  }

  private withPolicyProbed(): Match {
    const { match, failure, probe } = this;
    let asked = 0;
    const start: Policy["start"] = (setup, random) => {
      const decide = match.policy.start(setup, random);
      if (typeof decide !== "function") return decide;
      return (view) => {
        // A policy that stalls is found out only after its decision.
        if (asked++ >= failure.step - 2) probe?.atReturns(decide);
        return decide(view);
      };
    };
    return { ...match, policy: { ...match.policy, start } };
  }

  private withAdversaryProbed(): Match {
    const { match, failure, probe } = this;
    if ("input" in match) return match;
    const { open } = match.adversary;
    // A stream has no place in the code at which it stands.
    if (open) {
      const complete = (): void => {
        this.isOver = true;
      };
      return {
        ...match,
        adversary: { ...match.adversary, open: (...given) => from(open(...given)).pipe(tap({ complete })) },
      };
    }
    let asked = 0;
    const adversary = withPlay(match.adversary, (play) => ({
      next: (answer) => {
        if (asked++ >= failure.step) probe?.atReturns(play);
        const next = play.next(answer);
        this.isOver = next.done === true;
        return next;
      },
      return: (value) => {
        if (!this.isOver) probe?.atYield(play);
        return play.return(value);
      },
    }));
    return { ...match, adversary };
  }
}

function inputOf(match: Match, failure: RuleViolation, tail: Tail, isOver: boolean): Instance {
  const { problem } = match;
  const isPolicys = failure.culprit === "policy";
  const moves = isPolicys || isOver ? tail.moves : failure.step - 1;
  const requests = tail.requests.filter((_, index) => tail.sentAt[index] <= moves);
  const sent = { problem: problem.id, setup: tail.stepRecorder.setup, requests };
  if (!tail.hasSecrets && !problem.lateFields) return sent;
  // Only the referee knows where a secret goes, and what becomes of one that stays open.
  const policy = isPolicys && offersResponses(problem) ? standIn(match, failure.step - 1) : match.policy;
  return endAfter({ ...match, policy }, moves)?.instance ?? sent;
}

/** What the tail of a run tells. That does not include the place. */
export function autopsyOf(match: Match, failure: RuleViolation, tail: Tail, isOver = false): Autopsy {
  const { steps, told } = tail;
  return {
    lastSteps: steps,
    earlier: told - steps.length,
    instance: () => inputOf(match, failure, tail, isOver),
  };
}

/** Undefined if the run does not fail in the same way again. An adversary that takes its time is not waited for. */
export function autopsyByReplay(match: Match, failure: RuleViolation): Autopsy | "not played" | undefined {
  // An error that a player has thrown has its place already.
  const probe = failure.cause === undefined && !(failure instanceof OverTime) ? new StackProbe() : undefined;
  const replay = new Rerun(match, failure, probe);
  try {
    if (!replay.recurs()) return undefined;
  } catch (error) {
    if (error instanceof NotSynchronous) return "not played";
    throw error;
  } finally {
    probe?.close();
  }
  return { ...autopsyOf(match, failure, replay.tail, replay.isOver), place: probe?.found };
}
