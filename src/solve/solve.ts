import { Minimax } from "../games/minimax.js";
import { ReplayedGame } from "../games/replayed-game.js";
import { InputError } from "../simulator/errors.js";
import type { Ending, GameSpec, GameTree } from "../simulator/game-rules.js";
import type { Model, Problem } from "../simulator/problem.js";
import { CERTIFICATE_FORMAT, type Certificate, type Instruction } from "./certificate.js";
import { parseGame, rulesOf } from "./game-file.js";
import { Leaves, Unsolved } from "./leaves.js";
import { holdsBySight } from "./sighted-policy.js";

const DEFAULT_SECONDS = 120;

/** Memory sets this limit. */
const MAX_POSITIONS = 8_000_000;

const REASONS = {
  late: "the time or the memory ran out",
  open: "the optimum of some input was not proved",
  blind: "the views hide a part of the input, and no policy was found that holds the value without it",
};

export interface Solution<M extends Model = Model> {
  readonly problem: string;
  /** What the adversary can force on every deterministic policy. */
  readonly value: number;
  /** Whether some policy holds it to that. If not, `value` is only a lower bound. */
  readonly exact: boolean;
  /** Why it is not exact. */
  readonly reason?: string;
  /** The positions looked at. */
  readonly positions: number;
  readonly certificate: Certificate<M>;
}

/** Unwinds the search when its time is up. */
class Late {}

/** The best strategy found, on the positions that a policy can reach against it. */
function strategyOf<M extends Model>(
  { objective }: Problem<M>,
  rules: GameTree<M>,
  { wins }: Minimax<M, unknown>,
  leaves: Leaves<M>,
): Record<string, Instruction> {
  const strategy: Record<string, Instruction> = {};
  const record = (position: unknown): void => {
    const key = rules.key(position);
    if (Object.hasOwn(strategy, key)) return;
    const turn = wins.get(key)?.turn;
    if (turn !== undefined) {
      strategy[key] = { turn };
      for (const reply of rules.replies(position, turn) ?? []) record(reply);
      return;
    }
    const { solution, lower, upper } = leaves.optimum(rules.ending(position) as Ending<M>);
    strategy[key] = { offline: solution, value: objective === "min" ? upper : lower };
  };
  record(rules.start);
  return strategy;
}

/**
 * Finds the best ratio that any deterministic policy can guarantee when the adversary sends at most `depth` of the `moves`,
 * with a certificate that it can be forced. The problem needs `decisions` or `game`.
 *
 * @example
 * const game = { setup: { capacity: 100 }, moves: [{ size: 49 }, { size: 51 }], depth: 4 };
 * const { value, exact, certificate } = await solveGame(binPacking, game);
 */
export async function solveGame<M extends Model>(
  problem: Problem<M>,
  data: Omit<GameSpec<NoInfer<M>>, "problem" | "setup"> & { readonly setup?: Partial<NoInfer<M>["setup"]> },
  { timeLimit = DEFAULT_SECONDS }: { readonly timeLimit?: number } = {},
): Promise<Solution<M>> {
  const game = parseGame(problem, data);
  const rules = rulesOf(problem, game);
  const leaves = new Leaves(problem, game);
  const deadline = performance.now() + 1000 * timeLimit;
  // Hand-written rules are so quick that reading the clock would slow them.
  const period = problem.game ? 256 : 1;
  let [calls, value] = [0, -1];

  const keepTime = (): void => {
    if (
      value >= 0 &&
      ++calls % period === 0 &&
      (performance.now() > deadline || minimax.positions > MAX_POSITIONS)
    )
      throw new Late();
  };
  const minimax: Minimax<M, unknown> = new Minimax(rules, (position) => {
    keepTime();
    const ending = rules.ending(position);
    return ending && leaves.payoff(ending);
  });

  /** Raises the value as far as it goes, and says why that is not the whole truth, if it is not. */
  function climb(): string | undefined {
    for (
      let better = minimax.beats(rules.start, value);
      better !== undefined;
      better = minimax.beats(rules.start, value)
    )
      value = better;
    if (value < 0) throw new InputError("no input of this game is legal, so it has no value");
    if (!leaves.areExact) return REASONS.open;
    if (!(rules instanceof ReplayedGame) || value === Infinity) return undefined;
    const holds = (position: unknown): boolean => {
      keepTime();
      return minimax.beats(position, value) === undefined;
    };
    return holdsBySight(rules, holds) ? undefined : REASONS.blind;
  }

  /** Does synchronous work again after each wait for the solver. What the search has learned is kept. */
  async function patiently<T>(work: () => T): Promise<T> {
    for (;;) {
      try {
        return work();
      } catch (error) {
        if (!(error instanceof Unsolved)) throw error;
        await leaves.solve(error, Math.max(0, deadline - performance.now()) / 1000);
      }
    }
  }

  const reason = await patiently(climb).catch((error) => {
    if (error instanceof Late) return REASONS.late;
    if (error instanceof RangeError && (problem.game || /call stack/.test(error.message)))
      throw new InputError("the game is too long to solve: use shorter windows or less depth");
    throw error;
  });
  const strategy = await patiently(() => strategyOf(problem, rules, minimax, leaves));
  return {
    problem: problem.id,
    value,
    exact: reason === undefined,
    ...(reason && { reason }),
    positions: minimax.positions,
    certificate: { kind: "certificate", format: CERTIFICATE_FORMAT, value, game, strategy },
  };
}
