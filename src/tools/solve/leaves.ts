import { fractionOver, plainFraction } from "../../base/numbers/fraction.js";
import { sealInstance } from "../../simulator/instance.js";
import { saysNothing } from "../../simulator/offline.js";
import { boundOptimum, type Optimum, quickOptimum } from "../../simulator/optimum.js";
import type { Ending, GameSpec, GameTree } from "../../simulator/parts/game-rules.js";
import type { Instance, Model, Problem } from "../../simulator/problem.js";
import { quotient, reachedEnd, scorePlayed } from "../../simulator/values.js";

/** So many optima that are quick to find are kept. */
const MAX_KEPT = 500_000;

/** Unwinds a search, as a leaf needs the solver's slow steps, or has to wait for it. */
export class Unsolved<M extends Model> {
  constructor(
    readonly key: string,
    readonly instance: Instance<M>,
  ) {}
}

/** What two values make of a game: the ratio, or the policy's cost where the game is about that. */
export function worthOf(problem: Problem, setup: object, online: number, offline: number): number {
  if (problem.game?.isAbsolute) return online;
  if (saysNothing(problem, setup, online, offline)) return 0;
  return problem.objective === "min" ? quotient(online, offline) : quotient(offline, online);
}

/** The same as a fraction, if both values are plainly such. */
export function fractionOf(
  { game, objective }: Problem,
  online: number,
  offline: number,
): string | undefined {
  const [ours, theirs] = [online, game?.isAbsolute ? 1 : offline].map(plainFraction);
  const ratio =
    ours && theirs && (objective === "min" ? fractionOver(ours, theirs) : fractionOver(theirs, ours));
  return ratio?.toFraction();
}

/** What stopping is worth in a game. */
export class Leaves<M extends Model> {
  /** Whether every optimum that was asked for has been proved. */
  areExact = true;
  /** The length of each input whose quick optimum was asked for. */
  readonly lengthsSolved: number[] = [];
  private readonly optima = new Map<string, Optimum<M>>();

  constructor(
    private readonly problem: Problem<M>,
    private readonly game: GameSpec<M>,
    /** A quick optimum is whatever the solver's cheap steps prove, and is never waited for. */
    private readonly pace: "patient" | "quick" = "patient",
  ) {}

  /** The checker's value of what the policy did. */
  online({ setup = this.game.setup, requests, solution }: Ending<M>): number {
    return scorePlayed(this.problem, { problem: this.problem.id, setup, requests }, solution);
  }

  /** What stopping proves, in any position of these rules. It takes their shortcuts. */
  payoffIn<Position>(rules: GameTree<M, Position>): (position: Position) => number | undefined {
    const [{ problem }, { shortcuts = {} }] = [this, rules];
    const isAbsolute = problem.game?.isAbsolute;
    const offlines = new Map<number | string | undefined, number>();
    return (position) => {
      let ending = shortcuts.value ? undefined : rules.ending(position);
      const online = shortcuts.value ? shortcuts.value(position) : ending && this.online(ending);
      if (online === undefined || isAbsolute) return online;
      const input = shortcuts.input?.(position);
      let offline = offlines.get(input);
      if (offline === undefined) {
        ending ??= rules.ending(position);
        if (!ending) return undefined;
        offline = reachedEnd(problem, this.optimum(ending));
        if (input !== undefined) offlines.set(input, offline);
      }
      return worthOf(problem, this.game.setup, online, offline);
    };
  }

  /** The optimum as far as it is known at once. If that is not enough, it throws `Unsolved`. */
  optimum({ setup, requests }: Pick<Ending<M>, "setup" | "requests">): Optimum<M> {
    const { problem, optima } = this;
    if (this.pace === "quick") {
      this.lengthsSolved.push(requests.length);
      const quick = quickOptimum(problem, { problem: problem.id, setup: setup ?? this.game.setup, requests });
      this.areExact &&= quick.lower === quick.upper;
      return quick;
    }
    const key = JSON.stringify(setup ? [setup, requests] : requests);
    const known = optima.get(key);
    if (known) return known;
    const instance = sealInstance(
      problem,
      { setup: setup ?? this.game.setup, requests: [...requests] },
      () => {},
    );
    const found = boundOptimum(problem, instance, { timeLimit: 0 });
    // A solver that fails here fails again in `patiently`, which reports it.
    if (found instanceof Promise) found.catch(() => {});
    if (found instanceof Promise || (found.lower < found.upper && !problem.game?.isAbsolute))
      throw new Unsolved(key, instance);
    if (optima.size < MAX_KEPT) optima.set(key, found);
    return found;
  }

  /** Does synchronous work again after each wait for the solver, so the work should keep what it has learned. */
  async patiently<T>(work: () => T, secondsLeft: () => number): Promise<T> {
    for (;;) {
      try {
        return work();
      } catch (error) {
        if (!(error instanceof Unsolved)) throw error;
        const optimum = await boundOptimum<M>(this.problem, error.instance, { timeLimit: secondsLeft() });
        this.optima.set(error.key, optimum);
        this.areExact &&= optimum.lower === optimum.upper;
      }
    }
  }
}
