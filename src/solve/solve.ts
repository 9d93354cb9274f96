import { Minimax } from "../games/minimax.js";
import { InputError } from "../simulator/errors.js";
import type { Ending, GameSpec } from "../simulator/game-rules.js";
import { sealInstance } from "../simulator/instance.js";
import { boundOptimum, type Optimum } from "../simulator/optimum.js";
import type { Instance, Model, Problem } from "../simulator/problem.js";
import { ratioOf } from "../simulator/ratio.js";
import { CERTIFICATE_FORMAT, type Certificate, type Instruction } from "./certificate.js";
import { gameSupport, parseGame } from "./game-file.js";

const DEFAULT_SECONDS = 120;

/** Memory sets this limit. */
const MAX_POSITIONS = 8_000_000;

export interface Solution<M extends Model = Model> {
  readonly problem: string;
  /** What the adversary can force on every deterministic policy. */
  readonly value: number;
  /** Whether some policy holds it to that. If the time ran out first, `value` is only a lower bound. */
  readonly exact: boolean;
  /** The positions looked at. */
  readonly positions: number;
  readonly certificate: Certificate<M>;
}

/** Unwinds the search: its time is up, or a leaf needs the solver's slow steps. */
class Pause<M extends Model> {
  constructor(readonly leaf?: { key: string; instance: Instance<M> }) {}
}

/** Solves a finite game by minimax. */
export async function solveGame<M extends Model>(
  problem: Problem<M>,
  data: Omit<GameSpec<NoInfer<M>>, "problem" | "setup"> & { readonly setup?: Partial<NoInfer<M>["setup"]> },
  { timeLimit = DEFAULT_SECONDS }: { readonly timeLimit?: number } = {},
): Promise<Solution<M>> {
  const game = parseGame(problem, data);
  const support = gameSupport(problem);
  const rules = support.rules(game);
  const deadline = performance.now() + 1000 * timeLimit;
  const optima = new Map<string, Optimum<M>>();
  let [calls, exact, value] = [0, true, -1];

  function settle({ requests, solution }: Ending<M>): { payoff: number; optimum: Optimum<M> } {
    const key = JSON.stringify(requests);
    const instance = { problem: problem.id, setup: game.setup, requests };
    const optimum =
      optima.get(key) ??
      (boundOptimum(
        problem,
        sealInstance(problem, { setup: game.setup, requests: [...requests] }, () => {}),
        { timeLimit: 0 },
      ) as Optimum<M>);
    if (!optima.has(key) && optimum.lower < optimum.upper && !support.isAbsolute)
      throw new Pause({ key, instance });
    if (optima.size < 500_000) optima.set(key, optimum);
    const cost = problem.check(instance, solution, "online");
    return { payoff: support.isAbsolute ? cost : ratioOf(problem.objective, cost, optimum).lower, optimum };
  }

  const minimax: Minimax<M, unknown> = new Minimax(rules, (position) => {
    const isLate = ++calls % 256 === 0 && (performance.now() > deadline || minimax.positions > MAX_POSITIONS);
    if (isLate) throw new Pause();
    const ending = rules.ending(position);
    if (!ending) return undefined;
    return support.isAbsolute
      ? problem.check(
          { problem: problem.id, setup: game.setup, requests: ending.requests },
          ending.solution,
          "online",
        )
      : settle(ending).payoff;
  });

  for (let searching = true; searching; ) {
    try {
      const better = minimax.beats(rules.start, value);
      [searching, value] = [better !== undefined, better ?? value];
    } catch (error) {
      if (error instanceof RangeError)
        throw new InputError("the game is too long to solve: use shorter windows or less depth");
      if (!(error instanceof Pause)) throw error;
      if (!error.leaf) [searching, exact] = [false, false];
      else {
        const optimum = await boundOptimum(problem, error.leaf.instance, {
          timeLimit: Math.max(0, deadline - performance.now()) / 1000,
        });
        optima.set(error.leaf.key, optimum);
        exact &&= optimum.lower === optimum.upper;
      }
    }
  }

  const strategy: Record<string, Instruction> = {};
  const record = (position: unknown): void => {
    const key = rules.key(position);
    if (Object.hasOwn(strategy, key)) return;
    const turn = minimax.wins.get(key)?.turn;
    if (turn !== undefined) {
      strategy[key] = { turn };
      for (const reply of rules.replies(position, turn)) record(reply);
      return;
    }
    const { optimum } = settle(rules.ending(position) as Ending<M>);
    strategy[key] = {
      offline: optimum.solution,
      value: problem.objective === "min" ? optimum.upper : optimum.lower,
    };
  };
  record(rules.start);
  const certificate = { kind: "certificate", format: CERTIFICATE_FORMAT, value, game, strategy } as const;
  return { problem: problem.id, value, exact, positions: minimax.positions, certificate };
}
