import { InputError } from "../../simulator/errors.js";
import type { SetupInput } from "../../simulator/offline.js";
import type { GameSpec } from "../../simulator/parts/game-rules.js";
import type { Model, Problem } from "../../simulator/problem.js";
import type { Compared } from "../engine/games/audit.js";
import { ReplayedGame } from "../engine/games/replayed-game.js";
import { quickRulesOf } from "../engine/games/rules-of.js";
import { StepGame } from "../engine/games/step-game.js";
import { ViewedGame } from "../engine/games/viewed-game.js";
import { parseGame } from "../engine/stored/game-file.js";
import { auditSearch, auditStrategy } from "./audits.js";
import { bestProof } from "./best-proof.js";
import { Climb } from "./climb.js";
import { holdingPolicy } from "./holding.js";
import { Leaves } from "./leaves.js";
import { searchOf } from "./searched.js";
import { REASONS, type Solution, type SolveSettings, thresholdOf } from "./solution.js";
import { INTERRUPTED, OutOfBudget, Watch } from "./watch.js";

/** A game as a user writes it. */
export type GameInput<M extends Model> = Omit<GameSpec<M>, "problem" | "setup"> & {
  readonly setup?: SetupInput<M>;
};

/** Does the work of a search, and says why it was not finished, if it was not. */
async function unlessLate(
  problem: Problem,
  work: () => Promise<string | undefined>,
): Promise<string | undefined> {
  try {
    return await work();
  } catch (error) {
    if (error instanceof OutOfBudget) return error.reason;
    if (error instanceof RangeError && (problem.game || /call stack/.test(error.message)))
      throw new InputError("the game is too long to solve: use shorter windows or less depth");
    throw error;
  }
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
  data: GameInput<NoInfer<M>>,
  settings: SolveSettings = {},
): Promise<Solution<M>> {
  const { bound, withPolicy } = settings;
  const game = parseGame(problem, data);
  const [leaves, watch, threshold] = [new Leaves(problem, game), new Watch(settings), thresholdOf(bound)];
  const rules = quickRulesOf(problem, game);
  const searched = searchOf(problem, game, rules, leaves);
  const climb = new Climb(searched, watch, threshold);
  // Minimax lets the policy know the whole position, which a referee may hide from it.
  const needsViews = rules instanceof ReplayedGame || (withPolicy && !rules.respond);
  const viewed = needsViews ? searchOf(problem, game, new ViewedGame(problem, game), leaves) : undefined;
  const held = (): number => threshold ?? watch.standing.value;
  const patiently = <T>(work: () => T): Promise<T> =>
    leaves.patiently(() => watch.inOneGo(work), watch.secondsLeft);
  const compared: Compared[] = [];

  const unfinished = await unlessLate(problem, async () => {
    await climb.run();
    if (watch.standing.value < 0) throw new InputError("no input of this game is legal, so it has no value");
    if (climb.isForced) return REASONS.bound;
    compared.push(await patiently(() => auditSearch(searched, held())));
    if (viewed) {
      const goesOn = watch.everyNowAndThen(viewed.minimax, () => climb.positions + viewed.minimax.positions);
      const beaten = await patiently(() =>
        viewed.minimax.beats(viewed.rules.start, held(), Infinity, goesOn),
      );
      if (beaten !== undefined) return REASONS.blind;
    }
    return leaves.areExact ? undefined : REASONS.open;
  });

  const { certificate, fraction, isLess } = await bestProof(climb.findings, settings);
  settings.onSearched?.();
  compared.push(auditStrategy(problem, certificate));
  const stopped = !isLess ? unfinished : settings.signal?.aborted ? INTERRUPTED : REASONS.large;
  const reason = stopped ?? (threshold === undefined ? undefined : REASONS.bound);
  const holder = viewed ?? (rules instanceof StepGame ? { ...searched, rules: rules.merged() } : searched);
  const policy =
    withPolicy && !stopped ? await holdingPolicy(holder, viewed ? "views" : "positions", held()) : undefined;
  return {
    problem: problem.id,
    value: certificate.value,
    ...(fraction && { fraction }),
    exact: reason === undefined,
    ...(reason && { reason }),
    ...(bound !== undefined && { bound, holds: (climb.isForced && !isLess) || (stopped ? null : false) }),
    ...(compared.includes("samples") && { shortcuts: "sampled" }),
    positions: climb.positions,
    certificate,
    ...policy,
  };
}
