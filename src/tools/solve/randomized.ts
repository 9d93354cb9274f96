import { sharesOf } from "../../base/numbers/fraction.js";
import { loadHighs } from "../../base/numbers/highs.js";
import { below, sumOf } from "../../base/numbers/rounding.js";
import { Infeasible, InputError } from "../../simulator/errors.js";
import type { Optimum } from "../../simulator/optimum.js";
import type { GameSpec } from "../../simulator/parts/game-rules.js";
import type { Model, Problem } from "../../simulator/problem.js";
import { reachedEnd } from "../../simulator/values.js";
import { type Compared, Mismatch } from "../engine/games/audit.js";
import type { Oblivious } from "../engine/games/inputs.js";
import { stepGameOf } from "../engine/games/rules-of.js";
import { ViewedGame } from "../engine/games/viewed-game.js";
import { parseGame } from "../engine/stored/game-file.js";
import { type Next, POLICY_FORMAT, type PolicyTable, type TableLine } from "../engine/stored/policy-table.js";
import { auditKeysIn } from "./audits.js";
import { DISTRIBUTION_FORMAT, type InputDistribution } from "./distribution.js";
import { guaranteeOf } from "./guarantee.js";
import { Leaves, worthOf } from "./leaves.js";
import { type Saddle, saddleOf } from "./program.js";
import { REASONS, type Solution, type SolveSettings, thresholdOf } from "./solution.js";
import type { GameInput } from "./solve.js";
import { expectedValues, type GameNode, type Unfolded, unfold } from "./unfold.js";
import { provedByDistribution } from "./verify.js";
import { DEFAULT_SECONDS, OutOfBudget, Watch } from "./watch.js";
import { bestResponseTo, expectFinite, expectOblivious } from "./yao.js";

/** The program's two sides count as meeting if they are this near, as a share. The fraction of one side is the value's if they are nearer still. */
const [MEETING, FRACTION] = [1e-7, 1e-11];

interface SolvedProgram<M extends Model> extends Pick<Solution, "value" | "fraction"> {
  readonly inputs: InputDistribution<M>["inputs"];
  readonly nodes: readonly GameNode[];
  readonly saddle?: Saddle;
  /** The worst ratio of the program's policy, worked out apart from the solver. */
  readonly upper: number;
}

/** The distribution that has these weights, with what it proves. */
function distributionOf<M extends Model>(
  problem: Problem<M>,
  setup: M["setup"],
  { nodes, inputs }: Unfolded<M>,
  offlines: readonly { readonly solution: unknown; readonly value: number }[],
  weights: readonly number[],
): Pick<SolvedProgram<M>, "value" | "fraction" | "inputs"> {
  const support = [...weights.keys()].filter((input) => weights[input] > 0);
  if (support.length === 0) support.push(0);
  const { shares, isSimple } = sharesOf(support.map((input) => weights[input] || 1));
  const drawn = new Map(
    support.map((input, at) => [input, { probability: shares[at], offline: offlines[input].value }]),
  );
  const { value, fraction } = bestResponseTo(problem, setup, nodes, drawn);
  return {
    value,
    fraction: isSimple ? fraction : undefined,
    inputs: support.map((input, at) => ({
      probability: shares[at].toFraction(),
      requests: inputs[input].requests,
      offline: offlines[input].solution,
      value: offlines[input].value,
    })),
  };
}

async function solveWhole<M extends Model>(
  problem: Problem<M>,
  game: GameSpec<M>,
  leaves: Leaves<M>,
  watch: Watch,
): Promise<SolvedProgram<M> | undefined> {
  const rules: Oblivious<M> = stepGameOf(problem, game) ?? new ViewedGame(problem, game);
  const unfolded = watch.inOneGo(() =>
    unfold(rules, {
      valueAt: (position, ending) =>
        expectFinite(problem, rules.shortcuts?.value?.(position) ?? leaves.online(ending)),
      onNode: (count) => watch.check(count),
    }),
  );
  expectOblivious(problem, rules, unfolded.nodes);
  const { nodes, inputs } = unfolded;
  if (inputs.length === 0) return undefined;
  const optima: Optimum<M>[] = [];
  for (const { final } of inputs) {
    optima.push(await leaves.patiently(() => leaves.optimum(final), watch.secondsLeft));
    await watch.pause();
    watch.check(nodes.length);
  }
  const offlines = optima.map((optimum) => ({
    solution: optimum.solution,
    value: expectFinite(problem, reachedEnd(problem, optimum)),
  }));
  const units = offlines.map(({ value }) => (problem.game?.isAbsolute ? 1 : value));

  // The program has no solution if every policy pays for some input that is free.
  const free = distributionOf(
    problem,
    game.setup,
    unfolded,
    offlines,
    units.map((unit) => Number(unit === 0)),
  );
  if (free.value === Infinity) return { ...free, nodes, upper: Infinity };
  const highs = await loadHighs();
  // The solver is at its best where the ratio is near 1. So a huge one is the unit of another try.
  for (let scale = 1; ; ) {
    await watch.pause();
    watch.check(nodes.length);
    const seconds = watch.standing.value < 0 ? Infinity : watch.secondsLeft();
    const scaled = units.map((unit) => (problem.objective === "min" ? unit * scale : unit / scale));
    const saddle = watch.inOneGo(() => saddleOf(highs, problem.objective, nodes, scaled, seconds));
    const values = expectedValues(unfolded, (_, branch) => {
      const weights = saddle.weightsAt(branch);
      const total = sumOf(weights, (weight) => weight);
      return weights.map((weight) => weight / total);
    });
    const upper = values.reduce(
      (worst, value, input) => Math.max(worst, worthOf(problem, game.setup, value, units[input])),
      0,
    );
    const drawn = distributionOf(problem, game.setup, unfolded, offlines, saddle.weights);
    if (upper <= drawn.value * (1 + MEETING) || !(drawn.value > 10 * scale && drawn.value < Infinity))
      return { ...drawn, nodes, saddle, upper };
    scale = drawn.value;
  }
}

/** The program's policy, on the positions that it can reach. Without a program, any policy is as good as another. */
function linesOf({ nodes, saddle }: SolvedProgram<Model>): TableLine[] {
  const numbers = new Map([[nodes[nodes.length - 1], 1]]);
  const numberOf = (node: GameNode): number => numbers.get(node) ?? numbers.set(node, numbers.size + 1).size;
  const nextOf = (branch: GameNode["branches"][number]): Next => {
    const weights = saddle?.weightsAt(branch) ?? [1];
    const taken = branch.options.filter((_, at) => weights[at] > 0).map(numberOf);
    if (taken.length === 1) return taken[0];
    return sharesOf(weights.filter(Boolean)).shares.map((share, at) => [taken[at], share.toFraction()]);
  };
  // The map grows while it is read.
  return Array.from(numbers.keys(), ({ key, branches }) => ({
    key,
    replies: branches.map((branch) => [branch.turn, nextOf(branch)] as const),
  }));
}

/** The distribution must prove as much where the policy may make every decision that the referee takes. */
function auditDistribution(problem: Problem, distribution: InputDistribution): Compared {
  try {
    return provedByDistribution(problem, distribution).shortcuts ? "samples" : "every play";
  } catch (error) {
    if (!(error instanceof Infeasible)) throw error;
    throw new Mismatch(
      `the key or the listed decisions of ${problem.id} are wrong: against its referee, ${error.message}`,
    );
  }
}

/** The best ratio of any randomized policy against an adversary that fixes its input in advance. It solves ever deeper games. */
export async function solveRandomized<M extends Model>(
  problem: Problem<M>,
  data: GameInput<NoInfer<M>>,
  settings: SolveSettings = {},
): Promise<Solution<M, InputDistribution<M>>> {
  const game = parseGame(problem, data);
  const { bound } = settings;
  const [leaves, watch, threshold] = [
    new Leaves(problem, game),
    new Watch(settings),
    thresholdOf(bound) ?? Infinity,
  ];
  let [solved, stopped]: [SolvedProgram<M> | undefined, string | undefined] = [undefined, undefined];
  try {
    for (let [depth, stride] = [Math.min(1, game.depth), 1]; ; depth = Math.min(depth + stride, game.depth)) {
      const deeper: SolvedProgram<M> | undefined = await solveWhole(
        problem,
        { ...game, depth },
        leaves,
        watch,
      );
      // A game that grows slowly is deepened by more at a time.
      if (deeper && solved && deeper.nodes.length < 2 * solved.nodes.length) stride *= 2;
      solved = deeper;
      watch.standing = { positions: solved?.nodes.length ?? 0, value: solved?.value ?? -1, depth };
      if (depth === game.depth) break;
      if (watch.standing.value > threshold) throw new OutOfBudget(REASONS.bound);
      await watch.pause();
    }
  } catch (error) {
    if (!(error instanceof OutOfBudget)) throw error;
    if (!solved) throw new InputError(`${error.reason}, so this game has no value`);
    stopped = error.reason;
  }
  if (!solved) throw new InputError("no input of this game is legal, so it has no value");

  settings.onSearched?.();
  const { value, upper, inputs } = solved;
  const certificate = { kind: "distribution", format: DISTRIBUTION_FORMAT, value, game, inputs } as const;
  const isSampled = [
    auditDistribution(problem, certificate),
    stopped ? undefined : auditKeysIn(problem, game),
  ].includes("samples");
  const unproved = stopped ?? (leaves.areExact ? undefined : REASONS.open);
  const reason = unproved ?? (upper <= value * (1 + MEETING) ? undefined : REASONS.rounding);
  const fraction = upper <= value * (1 + FRACTION) ? solved.fraction : undefined;
  let policy: PolicyTable<M> | undefined;
  if (settings.withPolicy && !stopped) {
    const over = stepGameOf(problem, game) ? "positions" : "views";
    policy = {
      kind: "policy",
      format: POLICY_FORMAT,
      value,
      game,
      over,
      randomized: true,
      lines: linesOf(solved),
    };
    const worst = await leaves.patiently(guaranteeOf(problem, policy, leaves), () => DEFAULT_SECONDS);
    if (below(value, worst.value)) policy = { ...policy, value: worst.value };
  }
  return {
    problem: problem.id,
    randomized: true,
    value,
    ...(fraction && { fraction }),
    exact: reason === undefined,
    ...(reason && { reason }),
    ...(bound !== undefined && {
      bound,
      holds: value > threshold || (unproved || upper > threshold ? null : false),
    }),
    ...(isSampled && { shortcuts: "sampled" }),
    positions: solved.nodes.length,
    certificate,
    ...(policy && { policy }),
  };
}
