import type { Ending, GameSpec } from "../simulator/game-rules.js";
import { sealInstance } from "../simulator/instance.js";
import { boundOptimum, type Optimum } from "../simulator/optimum.js";
import type { Instance, Model, Problem } from "../simulator/problem.js";
import { ratioOf } from "../simulator/ratio.js";
import { scorePlayed } from "../simulator/score.js";

/** So many optima that are quick to find are kept. */
const MAX_KEPT = 500_000;

/** Unwinds a search, as a leaf needs the solver's slow steps, or has to wait for it. */
export class Unsolved<M extends Model> {
  constructor(
    readonly key: string,
    readonly instance: Instance<M>,
  ) {}
}

/** What stopping is worth in a game. */
export class Leaves<M extends Model> {
  /** Whether every optimum that was asked for has been proved. */
  areExact = true;
  private readonly optima = new Map<string, Optimum<M>>();

  constructor(
    private readonly problem: Problem<M>,
    private readonly game: GameSpec<M>,
  ) {}

  /** The proved end of the ratio, or the cost where the game is about that. */
  payoff(ending: Ending<M>): number {
    const { problem } = this;
    const { setup = this.game.setup, requests, solution } = ending;
    const cost = scorePlayed(problem, { problem: problem.id, setup, requests }, solution);
    return problem.game?.isAbsolute ? cost : ratioOf(problem.objective, cost, this.optimum(ending)).lower;
  }

  /** The optimum as far as it is known at once. If that is not enough, it throws `Unsolved`. */
  optimum({ setup, requests }: Ending<M>): Optimum<M> {
    const { problem, optima } = this;
    const key = JSON.stringify(setup ? [setup, requests] : requests);
    const known = optima.get(key);
    if (known) return known;
    const instance = sealInstance(
      problem,
      { setup: setup ?? this.game.setup, requests: [...requests] },
      () => {},
    );
    const found = boundOptimum(problem, instance, { timeLimit: 0 });
    // A solver that fails here fails again in `solve`, which reports it.
    if (found instanceof Promise) found.catch(() => {});
    if (found instanceof Promise || (found.lower < found.upper && !problem.game?.isAbsolute))
      throw new Unsolved(key, instance);
    if (optima.size < MAX_KEPT) optima.set(key, found);
    return found;
  }

  async solve({ key, instance }: Unsolved<M>, timeLimit: number): Promise<void> {
    const optimum = await boundOptimum(this.problem, instance, { timeLimit });
    this.optima.set(key, optimum);
    this.areExact &&= optimum.lower === optimum.upper;
  }
}
